package org.strokewatch.detection.activity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Picks the few words that best stand for many: each in turn is the one that brings the rest nearest. */
final class Medoids {
    /** The cost is quadratic in the words, so more than this are thinned evenly. */
    static final int MOST_WORDS = 1500;

    private Medoids() {}

    /** At most {@code count} words, each with the share of all words that is nearest to it. */
    static SortedMap<String, Double> of(List<String> all, int count) {
        int size = Math.min(all.size(), MOST_WORDS);
        List<String> words = IntStream.range(0, size)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / size)))
                .toList();
        List<String> candidates = words.stream().distinct().toList();
        int[][] distances = candidates.stream()
                .map(candidate -> words.stream()
                        .mapToInt(word -> squaredDistance(candidate, word))
                        .toArray())
                .toArray(int[][]::new);
        int[] nearest = new int[size];
        String[] owners = new String[size];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        for (int round = 0; round < Math.min(count, candidates.size()); round++) {
            int best = IntStream.range(0, candidates.size())
                    .boxed()
                    .min(Comparator.comparingLong(candidate -> costWith(distances[candidate], nearest)))
                    .orElseThrow();
            for (int i = 0; i < size; i++) {
                if (distances[best][i] < nearest[i]) {
                    nearest[i] = distances[best][i];
                    owners[i] = candidates.get(best);
                }
            }
        }
        SortedMap<String, Double> shares = new TreeMap<>();
        for (String owner : owners) {
            shares.merge(owner, 1.0 / size, Double::sum);
        }
        return shares;
    }

    private static long costWith(int[] distances, int[] nearest) {
        long cost = 0;
        for (int i = 0; i < nearest.length; i++) {
            cost += Math.min(distances[i], nearest[i]);
        }
        return cost;
    }

    private static int squaredDistance(String a, String b) {
        int sum = 0;
        for (int i = 0; i < a.length(); i++) {
            int gap = a.charAt(i) - b.charAt(i);
            sum += gap * gap;
        }
        return sum;
    }
}
