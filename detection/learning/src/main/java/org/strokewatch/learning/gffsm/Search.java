package org.strokewatch.learning.gffsm;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.FeatureTable;
import org.strokewatch.detection.feature.Windowing;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.learning.selection.Filter;
import org.strokewatch.learning.selection.Wrapper;

/** The ways to learn one wrist's fuzzy machine. All but the first are variants of Villar et al. 2015. */
public enum Search {
    /** A short search from what {@link Postures} knows. */
    QUICK,
    /** Fixed features, 200 generations, and crossover within a rule. */
    A,
    /** The same features, 300 generations, and crossover across rules. */
    G,
    /** As {@link #G}, with features from the information correlation filter and the wrapper. */
    W,
    /** As {@link #W}, with PCA voting for the filter. */
    W_PCA;

    /** Of one wrist in all. The time to learn grows with it. */
    private static final double LONGEST_S = 30 * 60;
    /** T4, T10 and T6. */
    private static final List<Feature> ADAPTED = Stream.of("area.body", "vibration", "amount.body")
            .map(Feature::named)
            .toList();

    /**
     * Learns from runs of one wrist that hold each activity, as {@code Calibration} checks. The same runs and seed
     * always give the same machine. The wrapper uses all cores, and the rest the calling thread.
     *
     * @param progress told the share that is done of the stage in hand
     * @throws BadInputException if the runs are too long
     */
    public Evolved evolve(List<WristRun> runs, long seed, DoubleConsumer progress) throws InterruptedException {
        checkLength(runs);
        Lesson lesson;
        FuzzyMachine machine;
        if (this == QUICK) {
            Lesson plain = Postures.lesson(tables(runs, Postures.FEATURES));
            lesson = Postures.rehearsed(plain, seed);
            machine = Pittsburgh.QUICK.evolve(lesson, List.of(Postures.guess(plain)), seed, progress);
        } else {
            boolean selects = this == W || this == W_PCA;
            List<FeatureTable> tables = tables(runs, selects ? Feature.all() : ADAPTED);
            lesson = Lesson.of(tables, selects ? select(tables, seed, progress) : ADAPTED);
            machine = (this == A ? Pittsburgh.A : Pittsburgh.G).evolve(lesson, List.of(), seed, progress);
        }
        return new Evolved(lesson, machine, this != QUICK, seed);
    }

    /** @throws BadInputException if these runs of one wrist are more than a search takes */
    public static void checkLength(List<WristRun> runs) {
        if (runs.stream().mapToDouble(WristRun::lengthS).sum() > LONGEST_S) {
            throw new BadInputException("a fuzzy machine learns from " + Math.round(LONGEST_S / 60)
                    + " minutes of labelled runs a wrist at most; give fewer or shorter ones, or use sax");
        }
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A subset learns from every second run and is judged on the others, if both halves hold each activity. */
    private List<Feature> select(List<FeatureTable> runs, long seed, DoubleConsumer progress)
            throws InterruptedException {
        List<FeatureTable> taught = everySecond(runs, 0);
        List<FeatureTable> judged = runs.size() == 1 ? runs : everySecond(runs, 1);
        boolean whole = Lesson.of(taught, ADAPTED).hasEachActivity()
                && Lesson.of(judged, ADAPTED).hasEachActivity();
        return Wrapper.select(
                        (this == W ? Filter.ICC : Filter.PCA).best(runs, Filter.KEPT),
                        subset -> Lesson.of(whole ? judged : runs, subset)
                                .error(Pittsburgh.RELAXED.evolve(
                                        Lesson.of(whole ? taught : runs, subset), List.of(), seed, share -> {})),
                        Wrapper.Budget.PAPER,
                        seed,
                        progress)
                .features();
    }

    private static List<FeatureTable> everySecond(List<FeatureTable> runs, int first) {
        return IntStream.iterate(first, i -> i < runs.size(), i -> i + 2)
                .mapToObj(runs::get)
                .toList();
    }

    private static List<FeatureTable> tables(List<WristRun> runs, List<Feature> features) {
        return runs.stream()
                .map(run -> {
                    FeatureTable.Builder table = new FeatureTable.Builder(features, Windowing.DEFAULT);
                    run.play(table::sample);
                    return table.build();
                })
                .toList();
    }
}
