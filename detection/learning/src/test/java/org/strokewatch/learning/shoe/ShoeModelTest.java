package org.strokewatch.learning.shoe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.shoe.ShoeEvaluation.Split;
import org.strokewatch.recordings.ChannelRecording;
import org.strokewatch.testbed.Project;

/** The simulated shoes try the paper's five classes and 2 x 8 channels. They say nothing of accuracy. */
class ShoeModelTest {
    private static final List<String> FIVE = List.of("sitting", "standing", "walking", "ascending", "descending");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aSavedModelOfThePapersShoesClassifiesANewRecordingAtAnotherRate(Kernel kernel) throws IOException {
        ShoeData data = read(shoes("taught.csv", 25, 20, 1));
        ShoeModel trained = ShoeModel.train(data, kernel, 1, () -> {});
        String text = ShoeModelFile.text(trained);
        ShoeModel model = ShoeModelFile.read(Files.writeString(folder.resolve("model"), text.replace("\n", "\r\n")));
        List<String> verdicts = new ArrayList<>();

        double lengthS = model.classify(shoes("new.csv", 40, 4, 1), null, (startS, name) -> verdicts.add(name));

        assertThat(data.epochs().size()).isEqualTo(800);
        assertThat(lengthS).isCloseTo(20, within(1e-6));
        assertThat(verdicts)
                .isEqualTo(FIVE.stream().flatMap(name -> Stream.of(name, name)).toList());
        assertThat(ShoeModelFile.text(model)).isEqualTo(text);
        assertThat(ShoeModelFile.text(ShoeModel.train(data, kernel, 1, () -> {})))
                .isEqualTo(text);
    }

    /** With 800 numbers an epoch, any leak of the tested half into training would score near 100%. */
    @Test
    void noiseScoresNoBetterThanChance() throws IOException, InterruptedException {
        ShoeEvaluation evaluation = new ShoeEvaluation(read(shoes("noise.csv", 25, 20, 0)), Split.RANDOM, 1);

        Confusion confusion = evaluation.run(Kernel.LINEAR, () -> {}).get(folder.toString());

        assertThat(confusion.total()).isEqualTo(10 * 25);
        assertThat(confusion.accuracy()).isLessThan(0.35);
    }

    @Test
    void epochsAreLaggedByChannelAndSpanNeitherGapNorLabel() throws IOException {
        String rows = IntStream.of(0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 30, 31, 32, 33)
                .mapToObj(i -> i / 2.0 + "," + i + "," + -i + "," + (i < 5 ? "a" : "b") + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("ramp.csv"), "time,up,down,activity\n" + rows);
        List<String> epochs = new ArrayList<>();

        try (ChannelRecording recording = ChannelRecording.open(file, List.of(), null)) {
            Epochs.like(recording)
                    .cut(
                            recording,
                            recording::label,
                            (startS, label, vector) -> epochs.add(startS + " " + label + " "
                                    + Arrays.toString(vector).replace(".0", "")));
        }

        assertThat(epochs)
                .containsExactly(
                        "0.0 a [0, 1, 2, 3, 0, -1, -2, -3]",
                        "2.5 b [5, 6, 7, 8, -5, -6, -7, -8]",
                        "15.0 b [30, 31, 32, 33, -30, -31, -32, -33]");
    }

    @Test
    void scalingComesFromTheTrainingRange() {
        Scaling scaling = Scaling.of(
                List.of(new Example("", 0, new double[] {10, 5, 0}), new Example("", 1, new double[] {30, 5, -1})));

        assertThat(scaling.scaled(new double[] {15, 9, 4})).containsExactly(0.25, 0, 1);
    }

    @Test
    void theGridsAreThePapers() {
        assertThat(Kernel.LINEAR.costs()).containsExactly(0.001, 0.01, 0.1, 1.0, 10.0, 100.0, 1000.0, 10_000.0);
        assertThat(Kernel.GAUSSIAN.costs()).hasSize(6).startsWith(0.1).endsWith(10_000.0);
        assertThat(Kernel.GAUSSIAN.gammas()).hasSize(7).startsWith(1 / 128.0).endsWith(0.5);
    }

    @Test
    void thePapersLinearMatrixGivesThePapersFigures() {
        Confusion printed = new Confusion(new long[][] {
            {1600, 0, 0, 0, 0}, {0, 1120, 0, 0, 0}, {13, 0, 857, 0, 0}, {0, 0, 10, 89, 11}, {5, 0, 3, 0, 242}
        });

        assertThat(printed.accuracy()).isCloseTo(0.989, within(0.0005));
        assertThat(printed.recall(3)).hasValueCloseTo(0.81, within(0.005));
        assertThat(printed.precision(4)).hasValueCloseTo(0.96, within(0.005));
    }

    @Test
    void aModelOfVersionOneStillClassifies() throws Exception {
        ShoeModel model = ShoeModelFile.read(
                Path.of(ShoeModelTest.class.getResource("version-1.model").toURI()));

        assertThat(model.classes()).containsExactly("sitting", "standing");
        assertThat(List.of(model.predict(new double[] {12, 11}), model.predict(new double[] {88, 90})))
                .containsExactly(0, 1);
    }

    @Test
    void aDamagedOrNewerModelIsRefused() throws IOException {
        String text = ShoeModelFile.text(ShoeModel.train(read(shoes("a.csv", 2, 20, 1)), Kernel.LINEAR, 1, () -> {}));

        refused(text.substring(0, text.length() / 2), "cut short");
        refused(text.replace("lags 4", "lags 5"), "was changed");
        refused(text.replace("model 1", "model 2"), "newer Strokewatch");
        refused("", "no shoe model");
    }

    @Test
    void realInsolesAreToldApartWithinAWearer() throws InterruptedException {
        Path wearer = Project.recordings("insoles").resolve("subject-00").normalize();
        List<Path> files = FIVE.stream()
                .limit(3)
                .map(name -> wearer.resolve(name + ".csv"))
                .toList();
        ShoeEvaluation evaluation =
                new ShoeEvaluation(ShoeData.read(files, List.of(), List.of(), null), Split.RANDOM, 1);

        assertThat(evaluation
                        .run(Kernel.GAUSSIAN, () -> {})
                        .get(wearer.toString())
                        .accuracy())
                .isGreaterThan(0.95);
    }

    private void refused(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("model"), text);
        assertThatThrownBy(() -> ShoeModelFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    private static ShoeData read(Path file) {
        return ShoeData.read(List.of(file), List.of(), List.of(), null);
    }

    /** Each activity loads other sensors, and those on foot add a stride; a signal of 0 leaves only noise. */
    private Path shoes(String name, int rateHz, int secondsEach, double signal) throws IOException {
        Random random = new Random(name.hashCode());
        StringBuilder table = new StringBuilder("time");
        IntStream.range(0, 16).forEach(i -> table.append((i < 8 ? ",left_" : ",right_") + (i % 8 + 1)));
        table.append(",activity\n");
        for (int row = 0; row < FIVE.size() * secondsEach * rateHz; row++) {
            int activity = row / (secondsEach * rateHz);
            double timeS = (double) row / rateHz;
            table.append(String.format(Locale.ROOT, "%.3f", timeS));
            for (int i = 0; i < 16; i++) {
                double stride = activity < 2 ? 0 : 100 * Math.sin(5.3 * timeS + i);
                double load = i % FIVE.size() == activity ? 600 : 200;
                table.append(',').append(Math.round(signal * (load + stride) + 20 * random.nextGaussian()));
            }
            table.append(',').append(FIVE.get(activity)).append('\n');
        }
        return Files.writeString(folder.resolve(name), table);
    }
}
