package org.strokewatch.learning.shoe;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** How many epochs of each class were taken for each, with classes known by their places. Immutable. */
public final class Confusion {
    private final long[][] counts;

    /** By actual class, then by predicted class. */
    Confusion(long[][] counts) {
        this.counts = counts;
    }

    public long count(int actual, int predicted) {
        return counts[actual][predicted];
    }

    public long total() {
        return Arrays.stream(counts).flatMapToLong(Arrays::stream).sum();
    }

    public double accuracy() {
        return IntStream.range(0, counts.length).mapToDouble(i -> counts[i][i]).sum() / total();
    }

    /** The share of a class that was recognised; empty if it never occurred. */
    public OptionalDouble recall(int activity) {
        return share(activity, Arrays.stream(counts[activity]).sum());
    }

    /** The share of what was taken for a class that was of it; empty if nothing was. */
    public OptionalDouble precision(int activity) {
        return share(
                activity, Arrays.stream(counts).mapToLong(row -> row[activity]).sum());
    }

    public Confusion plus(Confusion other) {
        long[][] sums = new long[counts.length][counts.length];
        for (int actual = 0; actual < sums.length; actual++) {
            for (int predicted = 0; predicted < sums.length; predicted++) {
                sums[actual][predicted] = counts[actual][predicted] + other.counts[actual][predicted];
            }
        }
        return new Confusion(sums);
    }

    private OptionalDouble share(int activity, long all) {
        return all == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) counts[activity][activity] / all);
    }
}
