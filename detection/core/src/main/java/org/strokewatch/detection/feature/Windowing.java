package org.strokewatch.detection.feature;

/**
 * The size and pace of a sliding window, in ticks of {@link #TICK_S}. Whatever the sensor's rate, features are taken
 * from ticks, so that what was learned on one device holds on another.
 *
 * @param length the ticks in a window
 * @param shift the ticks from one window to the next
 */
public record Windowing(int length, int shift) {
    /** The 16 Hz of the bracelets of Villar et al. 2015. */
    public static final double TICK_S = 1.0 / 16;

    /** A stride, four times a second. */
    public static final Windowing DEFAULT = new Windowing(24, 4);
    /** As in the paper's experiments. */
    public static final Windowing PAPER = new Windowing(10, 1);

    /** The paper's window, which just holds the shifted deltas. */
    private static final int SHORTEST = 10;
    /** Ten seconds. */
    private static final int LONGEST = 160;

    public Windowing {
        if (length < SHORTEST || length > LONGEST || shift < 1 || shift > length) {
            throw new IllegalArgumentException("a window must have " + SHORTEST + " to " + LONGEST
                    + " ticks and shift by 1 to that many, not " + length + " and " + shift);
        }
    }

    public double lengthS() {
        return length * TICK_S;
    }

    public double shiftS() {
        return shift * TICK_S;
    }
}
