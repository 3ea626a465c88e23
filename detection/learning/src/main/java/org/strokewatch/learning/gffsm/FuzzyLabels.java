package org.strokewatch.learning.gffsm;

import org.strokewatch.detection.Activity;
import org.strokewatch.detection.feature.FeatureTable;

/**
 * The activations that a machine should have at each window of a run. Within a label they are certain. Across a
 * transition they pass linearly from the label before to the label after, and where one label follows another at once
 * they follow each label's share of the window.
 */
final class FuzzyLabels {
    static final int STATES = Activity.values().length;
    /** For a window of which nothing is known. */
    static final double[] UNKNOWN = {};

    /** A longer stretch without a label is no transition. */
    private static final double LONGEST_TRANSITION_S = 30;

    private FuzzyLabels() {}

    /** By row, then by activity. */
    static double[][] of(FeatureTable run) {
        double[][] labels = new double[run.rows()][];
        Activity last = null;
        int lastRow = 0;
        Activity fading = null;
        for (int row = 0; row < labels.length; row++) {
            Activity label = run.label(row);
            labels[row] = UNKNOWN;
            if (run.afterGap(row)) {
                last = null;
                fading = null;
            }
            if (label == null) {
                continue;
            }
            if (last != null && row > lastRow + 1) {
                fading = null;
                double lengthS = run.timeS(row) - run.timeS(lastRow);
                for (int between = lastRow + 1; between < row && lengthS <= LONGEST_TRANSITION_S; between++) {
                    labels[between] = mix(last, label, (run.timeS(between) - run.timeS(lastRow)) / lengthS);
                }
            } else if (label != last) {
                fading = last;
            }
            double share = Math.min(1, run.labelAgeS(row) / run.windowing().lengthS());
            labels[row] = fading == null ? mix(label, label, 1) : mix(fading, label, share);
            last = label;
            lastRow = row;
        }
        return labels;
    }

    private static double[] mix(Activity before, Activity after, double shareAfter) {
        double[] label = new double[STATES];
        label[before.ordinal()] += 1 - shareAfter;
        label[after.ordinal()] += shareAfter;
        return label;
    }
}
