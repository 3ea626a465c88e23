package org.strokewatch.recordings;

import java.util.List;
import java.util.OptionalDouble;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/**
 * What a recording holds.
 *
 * @param samples how many rows have a sample; two wrists on one row count once
 * @param rateHz samples a second of one wrist, leaving out gaps; empty if no two samples are near enough to tell
 * @param first x, y and z of the first sample, in g
 * @param gaps how often a wrist went without a sample for more than {@link #GAP_S}
 */
public record Summary(
        long samples,
        OptionalDouble rateHz,
        int wrists,
        List<Double> first,
        double durationS,
        long gaps,
        boolean labelled) {

    /** Ten samples at the lowest rate that detection takes: more than jitter or a lost packet. */
    public static final double GAP_S = 1;

    /** Reads a recording to its end, so that every line is checked. */
    public static Summary of(Recording recording) {
        Tally tally = new Tally();
        long rows = 0;
        double durationS = 0;
        while (recording.next()) {
            recording.passTo(tally);
            durationS = recording.timeS();
            rows++;
        }
        OptionalDouble rateHz =
                tally.steps == 0 ? OptionalDouble.empty() : OptionalDouble.of(tally.steps / tally.steppedS);
        return new Summary(
                rows, rateHz, recording.wrists().size(), tally.first, durationS, tally.gaps, recording.labelled());
    }

    /** Counts the steps from each sample of a wrist to its next. */
    private static final class Tally implements SampleSink {
        private final double[] lastS = {Double.NaN, Double.NaN};
        private List<Double> first = List.of();
        private long steps;
        private double steppedS;
        private long gaps;

        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            if (first.isEmpty()) {
                first = List.of(x, y, z);
            }
            double stepS = timeS - lastS[side.ordinal()];
            lastS[side.ordinal()] = timeS;
            if (stepS > GAP_S) {
                gaps++;
            } else if (stepS > 0) {
                steps++;
                steppedS += stepS;
            }
        }
    }
}
