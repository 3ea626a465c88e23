package org.strokewatch.learning.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** A figure with its 95% confidence interval. A value or a bound that the data leave open is infinite. */
public record Estimate(double value, double low, double high) {
    private static final double TAIL = 0.025;
    /** The normal quantile that leaves that tail. */
    private static final double Z = 1.959964;

    private static final int RESAMPLES = 2000;
    private static final long SEED = 1;

    /** One subject's part of a pooled ratio. */
    record Part(double numerator, double denominator) {}

    /** Events for each unit of exposure, with the exact Poisson interval (Garwood 1936). */
    public static Estimate rate(long events, double exposure) {
        double low = events == 0 ? 0 : new GammaDistribution(events, 1).inverseCumulativeProbability(TAIL);
        double high = new GammaDistribution(events + 1, 1).inverseCumulativeProbability(1 - TAIL);
        return new Estimate(events / exposure, low / exposure, high / exposure);
    }

    /** A share from 0 to 1, with the score interval (Wilson 1927). */
    public static Estimate share(long hits, long of) {
        double centre = (hits + Z * Z / 2) / (of + Z * Z);
        double half = Z * Math.sqrt((double) hits * (of - hits) / of + Z * Z / 4) / (of + Z * Z);
        return new Estimate((double) hits / of, Math.max(0, centre - half), Math.min(1, centre + half));
    }

    /** The median of values from 0 to infinity, between two order statistics. Under six values bound nothing. */
    static Estimate median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int n = sorted.length;
        double median = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
        int rank = new BinomialDistribution(n, 0.5).inverseCumulativeProbability(TAIL);
        return rank == 0
                ? new Estimate(median, 0, Double.POSITIVE_INFINITY)
                : new Estimate(median, sorted[rank - 1], sorted[n - rank]);
    }

    /**
     * A pooled share with a seeded percentile bootstrap over subjects, since one person's samples are far from
     * independent. Every denominator must be above 0. One subject bounds nothing.
     */
    static Estimate pooled(List<Part> subjects) {
        double value = subjects.stream().mapToDouble(Part::numerator).sum()
                / subjects.stream().mapToDouble(Part::denominator).sum();
        if (subjects.size() == 1) {
            return new Estimate(value, 0, 1);
        }
        Random random = new Random(SEED);
        double[] ratios = new double[RESAMPLES];
        for (int i = 0; i < RESAMPLES; i++) {
            double numerator = 0;
            double denominator = 0;
            for (int drawn = 0; drawn < subjects.size(); drawn++) {
                Part part = subjects.get(random.nextInt(subjects.size()));
                numerator += part.numerator();
                denominator += part.denominator();
            }
            ratios[i] = numerator / denominator;
        }
        Arrays.sort(ratios);
        int outside = (int) (TAIL * RESAMPLES);
        return new Estimate(value, ratios[outside], ratios[RESAMPLES - 1 - outside]);
    }
}
