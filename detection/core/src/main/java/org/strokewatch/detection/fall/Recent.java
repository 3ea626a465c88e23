package org.strokewatch.detection.fall;

import java.util.Arrays;

/** The mean of some value in each of the last four minutes' seconds. No allocation to add one. */
final class Recent {
    /** A power of two. Enough for a fall's watch at one wrist while the other is a minute behind or ahead. */
    private static final int SECONDS = 256;

    private final long[] indices = new long[SECONDS];
    private final double[] sums = new double[SECONDS];
    private final int[] counts = new int[SECONDS];

    void add(double timeS, double value) {
        long index = (long) Math.floor(timeS);
        int slot = (int) (index & (SECONDS - 1));
        if (indices[slot] != index) {
            indices[slot] = index;
            sums[slot] = 0;
            counts[slot] = 0;
        }
        sums[slot] += value;
        counts[slot]++;
    }

    /** Those of the seconds that have one, in order, from and to so many seconds after the one that holds a time. */
    double[] around(double timeS, int fromS, int toS) {
        double[] means = new double[Math.max(0, toS - fromS + 1)];
        int found = 0;
        for (int i = 0; i < means.length; i++) {
            long index = (long) Math.floor(timeS) + fromS + i;
            int slot = (int) (index & (SECONDS - 1));
            if (indices[slot] == index && counts[slot] > 0) {
                means[found++] = sums[slot] / counts[slot];
            }
        }
        return Arrays.copyOf(means, found);
    }

    static int countAbove(double[] values, double limit) {
        int count = 0;
        for (double value : values) {
            count += value > limit ? 1 : 0;
        }
        return count;
    }

    /** NaN of none. It sorts them. */
    static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
