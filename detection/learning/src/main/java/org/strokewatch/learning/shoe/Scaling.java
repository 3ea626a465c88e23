package org.strokewatch.learning.shoe;

import java.util.Arrays;
import java.util.List;

/** Brings each element of a vector to [0, 1], by its range in the training examples alone. */
record Scaling(double[] lowest, double[] highest) {
    static Scaling of(List<Example> examples) {
        double[] lowest = examples.get(0).vector().clone();
        double[] highest = lowest.clone();
        for (Example example : examples) {
            Arrays.setAll(lowest, i -> Math.min(lowest[i], example.vector()[i]));
            Arrays.setAll(highest, i -> Math.max(highest[i], example.vector()[i]));
        }
        return new Scaling(lowest, highest);
    }

    /** What lies outside the range is cut to it, and an element that never varied is 0. */
    double[] scaled(double[] vector) {
        double[] scaled = new double[vector.length];
        for (int i = 0; i < scaled.length; i++) {
            double range = highest[i] - lowest[i];
            scaled[i] = range > 0 ? Math.max(0, Math.min(1, (vector[i] - lowest[i]) / range)) : 0;
        }
        return scaled;
    }
}
