package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShoeCommandTest {
    private static final String WHOLE = "sitting:20 standing:20 walking:20";
    private static final List<String> BY_LOAD = List.of("sitting", "standing", "walking");

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Path model;

    @BeforeEach
    void trainAModel() throws IOException {
        model = folder.resolve("shoe.model");
        assertThat(shoe("train", "--out", model, recording("wearers/a/run.csv", WHOLE)))
                .isZero();
    }

    @Test
    void aTrainedModelGivesTheTimeInEachPosture() throws IOException {
        assertThat(out.toString()).contains("heel, toe at 5 Hz: 20 numbers an epoch", "walking    0:00:20");
        Path day = recording("day.csv", "sitting:30 gap:60 walking:11");

        assertThat(shoe("classify", "--model", model, day)).isZero();
        assertThat(out.toString().lines())
                .containsExactly(
                        "sitting      0:00:30  75.0%",
                        "standing     0:00:00   0.0%",
                        "walking      0:00:10  25.0%",
                        "unclassified 0:01:01 in gaps and in pieces under 2 s");

        assertThat(shoe("classify", "--epochs", "--model", model, day)).isZero();
        assertThat(out.toString())
                .startsWith("start_s,activity\n0.000,sitting\n")
                .endsWith("98.000,walking\n");
    }

    @ParameterizedTest
    @CsvSource({"random, 300", "halves, 30", "wearers, 60"})
    void evaluationTestsEveryWearerOfAFolderOnce(String split, int tested) throws IOException {
        Path again = recording("wearers/b/run.csv", WHOLE);

        assertThat(shoe("evaluate", "--split", split, folder.resolve("wearers"), again))
                .isZero();

        assertThat(out.toString())
                .contains("Kernel linear", "Kernel gaussian: 100.0% of " + tested, "recall", "precision", "wearers/b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sitting:20 walking:20                           | no standing; record at least 16 s
            sitting:20 standing:5 walking:20                | only 4 s of standing; record
            sitting:20 standing:20 walking:20 ascending:2   | only 2 s of ascending
            sitting:20 stading:20                           | line 102: the activity 'stading' is none of
            sitting:1                                       | no activity lasts 2 s
            sitting:7300                                    | over 120 labelled minutes
            """)
    void aRunThatCannotTeachIsRefusedAndTheModelIsKept(String script, String message) throws IOException {
        String before = Files.readString(model);

        assertThat(shoe("train", "--out", model, recording("bad.csv", script))).isEqualTo(2);

        assertThat(err.toString()).contains("bad.csv", message).hasLineCount(1);
        assertThat(model).hasContent(before);
    }

    @Test
    void otherClassesAndChannelsCanBeChosen() throws IOException {
        Path run = recording("own.csv", "cycling:20 transition:3 walking:20");

        assertThat(shoe("train", "--classes", "Cycling,walking", "--channels", "heel", "--out", model, run))
                .isZero();

        assertThat(out.toString()).contains("heel at 5 Hz", "cycling    0:00:20");
    }

    @Test
    void mistakenFilesAreRefusedAndLeftAlone() throws IOException {
        Path run = recording("run.csv", WHOLE);
        Path other = Files.writeString(folder.resolve("other.csv"), "time,heel,arch\n0,1,2\n0.2,1,2\n");

        assertThat(shoe("train", "--out", other, run)).isEqualTo(2);
        assertThat(shoe("classify", "--model", model, other)).isEqualTo(2);
        assertThat(shoe("classify", "--model", model, "--rate", 1, run)).isEqualTo(2);
        assertThat(shoe("evaluate", "--split", "wearers", run)).isEqualTo(2);

        assertThat(err.toString()).containsSubsequence("would be lost", "no channel 'toe'", "under half", "one wearer");
    }

    private int shoe(Object... args) {
        out.getBuffer().setLength(0);
        String[] line = Stream.concat(Stream.of("shoe"), Stream.of(args).map(String::valueOf))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), line);
    }

    /** Simulated at 5 Hz from a script of activities and their seconds. */
    private Path recording(String name, String script) throws IOException {
        StringBuilder table = new StringBuilder("time,heel,toe,activity\n");
        int row = 0;
        for (String part : script.split(" ")) {
            String activity = part.split(":")[0];
            int load = 100 * BY_LOAD.indexOf(activity);
            for (int end = row + 5 * Integer.parseInt(part.split(":")[1]); row < end; row++) {
                if (!activity.equals("gap")) {
                    table.append(row / 5.0 + "," + (load + row % 7) + "," + (load - row % 3) + "," + activity + "\n");
                }
            }
        }
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), table);
    }
}
