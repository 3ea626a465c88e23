package org.strokewatch.learning.fall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.detection.fall.Trait;
import org.strokewatch.detection.fall.Trees;
import org.strokewatch.detection.fall.Trees.Question;
import org.strokewatch.detection.fall.Trees.Tree;

/**
 * Fits {@link Trees} by gradient boosting of the logistic loss, with Newton steps (Friedman 2001; Chen and Guestrin
 * 2016) and oblivious trees. Each question is chosen among a seeded share of the traits, at one of their quantiles.
 */
final class Booster {
    private static final int TRAITS = Trait.ALL.size();
    private static final int TREES = 300;
    private static final int DEPTH = 3;
    private static final int BINS = 64;
    private static final double STEP = 0.1;
    private static final double PENALTY = 5;
    private static final double TRAIT_SHARE = 0.4;

    /** One impact to learn from. */
    record Example(Impact impact, boolean fall, double weight) {}

    private final List<Example> examples;
    private final Random random = new Random(1);
    private final List<Double> missing = new ArrayList<>();
    private final double[][] limits = new double[TRAITS][];
    /** For each trait and example, how many of the limits it is above. */
    private final byte[][] bins = new byte[TRAITS][];

    private final double[] scores;

    private Booster(List<Example> examples) {
        this.examples = examples;
        scores = new double[examples.size()];
        for (int trait = 0; trait < TRAITS; trait++) {
            bin(trait);
        }
    }

    static Trees fit(List<Example> examples) {
        Booster booster = new Booster(examples);
        return new Trees(
                booster.missing, Stream.generate(booster::grow).limit(TREES).toList());
    }

    /** Half of the limits are quantiles of the falls, which would otherwise share a few bins. */
    private void bin(int trait) {
        double[] all = sorted(trait, example -> true);
        double[] falls = sorted(trait, Example::fall);
        missing.add(falls[falls.length / 2]);
        limits[trait] = IntStream.range(1, BINS)
                .mapToDouble(i -> i % 2 == 0 ? all[i * all.length / BINS] : falls[i * falls.length / BINS])
                .map(limit -> Math.rint(limit * 1e4) / 1e4)
                .sorted()
                .distinct()
                .toArray();
        bins[trait] = new byte[examples.size()];
        for (int i = 0; i < examples.size(); i++) {
            Double value = examples.get(i).impact().traits().get(trait);
            int found = Arrays.binarySearch(limits[trait], value.isNaN() ? missing.get(trait) : value);
            bins[trait][i] = (byte) (found >= 0 ? found : -found - 1);
        }
    }

    private double[] sorted(int trait, Predicate<Example> which) {
        return examples.stream()
                .filter(which)
                .mapToDouble(example -> example.impact().traits().get(trait))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private Tree grow() {
        int count = examples.size();
        double[] slopes = new double[count];
        double[] curves = new double[count];
        for (int i = 0; i < count; i++) {
            Example example = examples.get(i);
            double p = 1 / (1 + StrictMath.exp(-scores[i]));
            slopes[i] = example.weight() * ((example.fall() ? 1 : 0) - p);
            curves[i] = example.weight() * p * (1 - p);
        }
        int[] leafOf = new int[count];
        List<Question> questions = new ArrayList<>();
        for (int level = 0; level < DEPTH; level++) {
            Split best = new Split(0, 0, -1);
            for (int trait = 0; trait < TRAITS; trait++) {
                if (random.nextDouble() < TRAIT_SHARE) {
                    Split split = bestSplit(trait, 1 << level, leafOf, slopes, curves);
                    best = split.gain() > best.gain() ? split : best;
                }
            }
            questions.add(new Question(best.trait(), limits[best.trait()][best.bin()]));
            for (int i = 0; i < count; i++) {
                leafOf[i] = 2 * leafOf[i] + (bins[best.trait()][i] > best.bin() ? 1 : 0);
            }
        }
        return new Tree(questions, settle(leafOf, slopes, curves));
    }

    private record Split(int trait, int bin, double gain) {}

    private Split bestSplit(int trait, int leaves, int[] leafOf, double[] slopes, double[] curves) {
        double[] slope = new double[leaves * BINS];
        double[] curve = new double[leaves * BINS];
        for (int i = 0; i < leafOf.length; i++) {
            slope[leafOf[i] * BINS + bins[trait][i]] += slopes[i];
            curve[leafOf[i] * BINS + bins[trait][i]] += curves[i];
        }
        for (int at = 0; at < slope.length; at++) {
            slope[at] += at % BINS == 0 ? 0 : slope[at - 1];
            curve[at] += at % BINS == 0 ? 0 : curve[at - 1];
        }
        Split best = new Split(trait, 0, -1);
        for (int bin = 0; bin < limits[trait].length; bin++) {
            double gain = 0;
            for (int first = 0; first < slope.length; first += BINS) {
                int at = first + bin;
                int last = first + BINS - 1;
                gain += gain(slope[at], curve[at]) + gain(slope[last] - slope[at], curve[last] - curve[at]);
            }
            best = gain > best.gain() ? new Split(trait, bin, gain) : best;
        }
        return best;
    }

    private static double gain(double slope, double curve) {
        return slope * slope / (curve + PENALTY);
    }

    /** Gives the leaves' values, as the file will hold them, and adds them to the scores. */
    private List<Double> settle(int[] leafOf, double[] slopes, double[] curves) {
        double[] slope = new double[1 << DEPTH];
        double[] curve = new double[1 << DEPTH];
        for (int i = 0; i < leafOf.length; i++) {
            slope[leafOf[i]] += slopes[i];
            curve[leafOf[i]] += curves[i];
        }
        double[] leaves = new double[slope.length];
        Arrays.setAll(leaves, leaf -> Math.rint(1e3 * STEP * slope[leaf] / (curve[leaf] + PENALTY)) / 1e3);
        Arrays.setAll(scores, i -> scores[i] + leaves[leafOf[i]]);
        return Arrays.stream(leaves).boxed().toList();
    }
}
