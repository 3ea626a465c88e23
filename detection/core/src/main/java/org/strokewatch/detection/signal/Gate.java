package org.strokewatch.detection.signal;

/**
 * Decides which of one wrist's samples can be used, so that all later stages see finite values and rising times.
 *
 * <p>A leap of the clock, either way, is believed only when the next sample follows on from it. One wild timestamp
 * therefore costs one sample, and a clock that was set back does not silence the wrist.
 */
public final class Gate {
    /** What to do with a sample. */
    public enum Verdict {
        DROP,
        /** It follows on from the last. */
        CONTINUE,
        /** It is the first, or the first after a gap: forget the signal before it. */
        RESTART
    }

    /** A longer silence is a gap. Five samples at the lowest rate. */
    private static final double LONGEST_STEP_S = 0.5;
    /** A shorter step back is taken for samples that were sent twice. */
    private static final double LONGEST_REPEAT_S = 10;
    /** Twice the range of any wrist sensor. */
    private static final double LARGEST_G = 32;
    /** Up to here a double resolves a tenth of a millisecond. */
    private static final double LATEST_S = 1e11;

    private double lastS = Double.NaN;
    private double leapS = Double.NaN;

    public Verdict admit(double timeS, double x, double y, double z) {
        // Written so that NaN fails.
        if (!(Math.abs(x) <= LARGEST_G
                && Math.abs(y) <= LARGEST_G
                && Math.abs(z) <= LARGEST_G
                && Math.abs(timeS) <= LATEST_S)) {
            return Verdict.DROP;
        }
        if (follows(lastS, timeS)) {
            return accept(timeS, Verdict.CONTINUE);
        }
        if (timeS <= lastS && timeS > lastS - LONGEST_REPEAT_S) {
            return Verdict.DROP;
        }
        if (Double.isNaN(lastS) || follows(leapS, timeS)) {
            return accept(timeS, Verdict.RESTART);
        }
        leapS = timeS;
        return Verdict.DROP;
    }

    private Verdict accept(double timeS, Verdict verdict) {
        lastS = timeS;
        leapS = Double.NaN;
        return verdict;
    }

    private static boolean follows(double earlierS, double timeS) {
        return timeS > earlierS && timeS - earlierS <= LONGEST_STEP_S;
    }
}
