package org.strokewatch.learning.compare;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** One method under one protocol on one set of recordings, with a trial for each fold and wrist. */
public record Result(String set, Protocol protocol, Method method, List<Trial> trials) {
    /**
     * One model, tested.
     *
     * @param nsPerSample the processor time of detection's work on one wrist, with this model and the scoring
     */
    record Trial(String subject, Score score, double nsPerSample) {}

    /** Of all samples of all trials. */
    public Score score() {
        return Score.pooled(trials.stream().map(Trial::score).toList());
    }

    public long subjects() {
        return trials.stream().map(Trial::subject).distinct().count();
    }

    /** The median, which leaves out the first trials' wait for the compiler. */
    public double nsPerSample() {
        return percentile(trials.stream().mapToDouble(Trial::nsPerSample), 50);
    }

    /** The least, the quartiles and the greatest of the trials' errors. */
    List<Double> errorQuartiles() {
        return DoubleStream.of(Double.MIN_VALUE, 25, 50, 75, 100)
                .mapToObj(share -> percentile(
                        trials.stream().mapToDouble(trial -> trial.score().meanAbsoluteError()), share))
                .toList();
    }

    /** A share for people, or a dash where nothing was scored. */
    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** An error for people. */
    public static String error(double error) {
        return String.format(Locale.ROOT, "%.3f", error);
    }

    private static double percentile(DoubleStream values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values.toArray(), percent);
    }
}
