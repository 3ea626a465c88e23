package org.strokewatch.detection;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How unequally the arms moved, by the two indices of the Royal Melbourne Hospital pilot study. It is a trend to
 * read, and raises no suspicion: healthy arms are often unequal too. Times are seconds on the samples' clock.
 *
 * @param startS the start of a 10-minute window
 * @param endS the end of the last second in it that both wrists had
 * @param latest the angles in that window
 * @param average their means over the windows of the last 4 hours, on which the study decides
 * @param windows how many windows those are, this one included
 * @param correlation of the arms' peak spectral power over those windows; empty while they are fewer than {@link
 *     #FEWEST_WINDOWS}, and if an arm's power never varied
 */
public record Asymmetry(
        double startS, double endS, Angles latest, Angles average, int windows, OptionalDouble correlation) {
    /** An hour, like the study's shorter sessions. Nothing is concluded from less. */
    public static final int FEWEST_WINDOWS = 6;

    /** The study's threshold. Its Table III shows that it applies to the size of the correlation. */
    private static final double LEAST_CORRELATION = 0.7;

    /** The arm that moved less on average, if the difference is outside the study's bands. */
    public Optional<Side> weakSide() {
        return windows < FEWEST_WINDOWS ? Optional.empty() : average.weakSide();
    }

    /** Whether the first index is as it was in the study's patients: low, or undefined. It tells no side. */
    public boolean uncorrelated() {
        return windows >= FEWEST_WINDOWS && Math.abs(correlation.orElse(0)) < LEAST_CORRELATION;
    }

    /** One angle for each pair of axes: 45 for equal arms, near 0 for a weak right arm, near 90 for a weak left. */
    public record Angles(double xyDeg, double yzDeg, double zxDeg) {
        public double meanDeg() {
            return (xyDeg + yzDeg + zxDeg) / 3;
        }

        /** The side that at least two of the three angles find weak. */
        public Optional<Side> weakSide() {
            if (byXy().equals(byYz()) || byXy().equals(byZx())) {
                return byXy();
            }
            return byYz().equals(byZx()) ? byYz() : Optional.empty();
        }

        // The half-widths of the bands are those with which the study made its Table III.

        Optional<Side> byXy() {
            return outside(xyDeg, 10);
        }

        Optional<Side> byYz() {
            return outside(yzDeg, 9);
        }

        Optional<Side> byZx() {
            return outside(zxDeg, 10);
        }

        private static Optional<Side> outside(double angleDeg, double bandDeg) {
            if (Math.abs(angleDeg - 45) <= bandDeg) {
                return Optional.empty();
            }
            return Optional.of(angleDeg < 45 ? Side.RIGHT : Side.LEFT);
        }
    }
}
