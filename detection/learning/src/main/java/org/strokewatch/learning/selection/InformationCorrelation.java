package org.strokewatch.learning.selection;

import java.util.Arrays;

/**
 * The information correlation coefficient: the mutual information of a feature and the label, over their joint
 * entropy. It is 0 if they are independent, and 1 if each fixes the other.
 */
final class InformationCorrelation {
    /** Values are cut at their deciles, so that neither outliers nor a feature's scale matter. The paper is silent. */
    private static final int BINS = 10;

    private InformationCorrelation() {}

    /** @param labels small numbers from 0, one for each value */
    static double of(double[] values, int[] labels) {
        int classes = Arrays.stream(labels).max().orElse(0) + 1;
        int[] byBin = new int[BINS];
        int[] byClass = new int[classes];
        int[] byBoth = new int[BINS * classes];
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        for (int i = 0; i < values.length; i++) {
            int bin = 0;
            while (bin < BINS - 1 && values[i] >= sorted[(int) ((bin + 1L) * sorted.length / BINS)]) {
                bin++;
            }
            byBin[bin]++;
            byClass[labels[i]]++;
            byBoth[bin * classes + labels[i]]++;
        }
        double joint = entropy(byBoth, values.length);
        return joint == 0 ? 0 : (entropy(byBin, values.length) + entropy(byClass, values.length) - joint) / joint;
    }

    private static double entropy(int[] counts, double total) {
        return Arrays.stream(counts)
                .filter(count -> count > 0)
                .mapToDouble(count -> -count / total * StrictMath.log(count / total))
                .sum();
    }
}
