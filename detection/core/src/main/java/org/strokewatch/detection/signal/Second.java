package org.strokewatch.detection.signal;

/**
 * What one wrist did in one second of the shared clock. Only {@code down} depends on the axes' order and signs.
 *
 * @param index the second's start on that clock
 * @param endS the time of its last sample
 * @param whole false for a scrap with too few samples to show stillness; it can still show an impact
 * @param rangeG the largest peak-to-peak change on any axis, after averaging down to 16 Hz, so that a faster sensor's
 *     noise does not widen it
 * @param spreadG the root mean square distance of the samples from their mean
 * @param bodyG the mean size of the body acceleration; NaN unless it was asked for
 * @param down the direction of the mean acceleration, which is gravity's
 * @param turnDeg how far that turned from the second before; 0 after a gap
 * @param noiseG the spread that this sensor has when nothing moves
 * @param movingG the range above which this sensor shows a movement: {@link #MOVING_G}, or more if it is noisy
 */
public record Second(
        long index,
        double endS,
        int samples,
        boolean whole,
        double rangeG,
        double spreadG,
        double bodyG,
        Direction down,
        double turnDeg,
        double noiseG,
        double movingG) {

    /** Above the flicker of a coarse sensor, whose steps are 31 mg, and below two such steps. */
    public static final double MOVING_G = 0.045;

    public boolean moving() {
        return rangeG > movingG;
    }

    /** The spread without the sensor's share, of which half as much again is taken off because it varies. */
    public double effortG() {
        return Math.sqrt(Math.max(0, spreadG * spreadG - 1.5 * noiseG * noiseG));
    }
}
