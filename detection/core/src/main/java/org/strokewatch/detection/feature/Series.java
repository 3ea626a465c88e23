package org.strokewatch.detection.feature;

/**
 * The formulas of the features, each on the ticks of a channel from the oldest on, in g. Moments are those of the
 * window itself, divided by its length. Every result is finite, and nothing is allocated.
 */
final class Series {
    /** As in the paper's Table 5. */
    static final int BINS = 10;

    /** Far below any sensor's step: a channel that varies less is flat, and what shape it has is rounding. */
    private static final double FLAT_G = 1e-6;
    /** The D of the delta coefficients, as is usual in speech recognition, where they come from. */
    private static final int DELTA_REACH = 2;

    private Series() {}

    static double latest(double[] ticks) {
        return ticks[ticks.length - 1];
    }

    static double mean(double[] ticks) {
        double sum = 0;
        for (double tick : ticks) {
            sum += tick;
        }
        return sum / ticks.length;
    }

    static double deviation(double[] ticks) {
        return Math.sqrt(centralMoment(ticks, 2));
    }

    /** 0 if flat. */
    static double skewness(double[] ticks) {
        double deviation = deviation(ticks);
        return deviation < FLAT_G ? 0 : centralMoment(ticks, 3) / power(deviation, 3);
    }

    /** The excess over a normal distribution's; 0 if flat. */
    static double kurtosis(double[] ticks) {
        double deviation = deviation(ticks);
        return deviation < FLAT_G ? 0 : centralMoment(ticks, 4) / power(deviation, 4) - 3;
    }

    /** The mean size of the slope, in g a second. */
    static double intensity(double[] ticks) {
        double sum = 0;
        for (int i = 1; i < ticks.length; i++) {
            sum += Math.abs(ticks[i] - ticks[i - 1]);
        }
        return sum / ((ticks.length - 1) * Windowing.TICK_S);
    }

    static double rootMeanSquare(double[] ticks) {
        return Math.sqrt(energy(ticks) / ticks.length);
    }

    /** The mean squared size of the Fourier coefficients, which by Parseval's theorem needs no transform. */
    static double energy(double[] ticks) {
        double sum = 0;
        for (double tick : ticks) {
            sum += tick * tick;
        }
        return sum;
    }

    static double meanAbsolute(double[] ticks) {
        return meanDistance(ticks, 0);
    }

    static double meanAbsoluteDeviation(double[] ticks) {
        return meanDistance(ticks, mean(ticks));
    }

    static double range(double[] ticks) {
        return highest(ticks) - lowest(ticks);
    }

    /** Pearson's; 0 if either is flat. */
    static double correlation(double[] one, double[] other) {
        double oneDeviation = deviation(one);
        double otherDeviation = deviation(other);
        if (oneDeviation < FLAT_G || otherDeviation < FLAT_G) {
            return 0;
        }
        double oneMean = mean(one);
        double otherMean = mean(other);
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - oneMean) * (other[i] - otherMean);
        }
        return sum / (one.length * oneDeviation * otherDeviation);
    }

    /** The least-squares slope, in g a tick, of the five ticks that end so many ticks back. */
    static double delta(double[] ticks, int back) {
        int middle = ticks.length - 1 - back - DELTA_REACH;
        double sum = 0;
        double squares = 0;
        for (int d = -DELTA_REACH; d <= DELTA_REACH; d++) {
            sum += d * ticks[middle + d];
            squares += d * d;
        }
        return sum / squares;
    }

    /** How far the squared size of the acceleration strays from gravity's. The paper prints a sum in error. */
    static double vibration(double[] rawSize, double[] gravitySize) {
        double sum = 0;
        for (int i = 0; i < rawSize.length; i++) {
            sum += Math.abs(rawSize[i] * rawSize[i] - gravitySize[i] * gravitySize[i]);
        }
        return sum / rawSize.length;
    }

    /**
     * The mean time between peaks, or the window's length if it has fewer than two. A peak is a local maximum over half
     * a deviation above the mean; the paper leaves the rule open.
     */
    static double peakIntervalS(double[] ticks) {
        double least = mean(ticks) + Math.max(FLAT_G, deviation(ticks) / 2);
        int peaks = 0;
        int first = 0;
        int last = 0;
        for (int i = 1; i < ticks.length - 1; i++) {
            if (ticks[i] > least && ticks[i] > ticks[i - 1] && ticks[i] >= ticks[i + 1]) {
                first = peaks++ == 0 ? i : first;
                last = i;
            }
        }
        return Windowing.TICK_S * (peaks < 2 ? ticks.length : (double) (last - first) / (peaks - 1));
    }

    /** The share of ticks in one of the equal bins of the window's own range. If flat, all lie in the first. */
    static double shareInOwnBin(double[] ticks, int bin) {
        double range = range(ticks);
        return shareInBin(ticks, bin, lowest(ticks), range < FLAT_G ? 1 : range);
    }

    /** The share of ticks in one of the equal bins of a range. The last bin takes all that is higher too. */
    static double shareInBin(double[] ticks, int bin, double lowest, double range) {
        int count = 0;
        for (double tick : ticks) {
            count += Math.min(BINS - 1, (int) ((tick - lowest) / range * BINS)) == bin ? 1 : 0;
        }
        return (double) count / ticks.length;
    }

    private static double centralMoment(double[] ticks, int order) {
        double mean = mean(ticks);
        double sum = 0;
        for (double tick : ticks) {
            sum += power(tick - mean, order);
        }
        return sum / ticks.length;
    }

    /** Unlike {@link Math#pow}, it gives the same bits on every machine. */
    private static double power(double base, int exponent) {
        double power = base;
        for (int i = 1; i < exponent; i++) {
            power *= base;
        }
        return power;
    }

    private static double meanDistance(double[] ticks, double from) {
        double sum = 0;
        for (double tick : ticks) {
            sum += Math.abs(tick - from);
        }
        return sum / ticks.length;
    }

    private static double lowest(double[] ticks) {
        double lowest = ticks[0];
        for (double tick : ticks) {
            lowest = Math.min(lowest, tick);
        }
        return lowest;
    }

    private static double highest(double[] ticks) {
        double highest = ticks[0];
        for (double tick : ticks) {
            highest = Math.max(highest, tick);
        }
        return highest;
    }
}
