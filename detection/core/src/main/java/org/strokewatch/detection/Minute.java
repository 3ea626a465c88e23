package org.strokewatch.detection;

import java.util.Optional;

/**
 * What the wrists did in one minute of the samples' clock. A minute that {@link Detection#finish()} interrupts comes in
 * parts with the same start, whose seconds add up.
 *
 * @param startS a multiple of 60
 * @param bothS the seconds that both wrists had, which are those in which a stroke was looked for
 * @param asleep whether each wrist that had data seemed asleep for most of it
 */
public record Minute(long startS, Arm left, Arm right, int bothS, boolean asleep) {
    public Arm arm(Side side) {
        return side == Side.LEFT ? left : right;
    }

    /**
     * One wrist's part.
     *
     * @param dataS the seconds with enough samples; 0 is a gap, and not stillness
     * @param movingS those of them in which the wrist moved
     * @param effortG the mean size of the acceleration without gravity, over {@code dataS}
     * @param activity the one that filled most seconds; empty in a gap
     * @param evidence the highest {@link Detection#evidence} against this arm during {@code bothS}, from 0 to 1
     */
    public record Arm(int dataS, int movingS, double effortG, Optional<Activity> activity, double evidence) {}
}
