package org.strokewatch.detection.feature;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One number taken from a window of one wrist's acceleration: a transformation of Villar et al. 2015, Table 1, on one
 * signal. There is one instance of each. Profiles store the names, so a feature never changes; a better one gets a new
 * name.
 */
public final class Feature {
    private final String name;
    private final ToDoubleFunction<double[][]> formula;

    Feature(String name, ToDoubleFunction<double[][]> formula) {
        this.name = name;
        this.formula = formula;
    }

    /** The whole space, always in the same order. */
    public static List<Feature> all() {
        return Catalogue.FEATURES;
    }

    /** @throws IllegalArgumentException if no feature has this {@link #name} */
    public static Feature named(String name) {
        return all().stream()
                .filter(feature -> feature.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the feature \"" + name + "\" is unknown; a newer release may have it"));
    }

    /** Such as {@code deviation.body.x} or {@code tilt.raw.yz}: lower-case letters, digits, hyphens and dots. */
    public String name() {
        return name;
    }

    /** Takes a window: for each {@link Signal#channel}, its ticks from the oldest on. Allocates nothing. */
    double of(double[][] window) {
        return formula.applyAsDouble(window);
    }

    @Override
    public String toString() {
        return name;
    }
}
