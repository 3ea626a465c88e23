package org.strokewatch.detection.asymmetry;

/** One wrist's second after the high-pass, in g, at {@link #RATE_HZ}. A buffer that is used again and again. */
final class FilteredSecond {
    /** The study's rate. */
    static final int RATE_HZ = 50;

    static final long NONE = Long.MIN_VALUE;

    final double[] x = new double[RATE_HZ];
    final double[] y = new double[RATE_HZ];
    final double[] z = new double[RATE_HZ];
    /** The size of the acceleration, filtered in its own right. */
    final double[] resultant = new double[RATE_HZ];

    /** The second's start on the shared clock; {@link #NONE} unless it is complete and not yet used. */
    long index = NONE;
}
