package org.strokewatch.learning.shoe;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The two kernels of Sazonov et al. 2009, each with the paper's grid. */
public enum Kernel {
    LINEAR,
    GAUSSIAN;

    /** A point of a grid. A linear kernel's gamma is 0. */
    public record Setting(Kernel kernel, double cost, double gamma) {}

    /** The name used in files and messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** From the softest margin to the hardest. */
    List<Double> costs() {
        return IntStream.rangeClosed(this == LINEAR ? -3 : -1, 4)
                .mapToObj(power -> StrictMath.pow(10, power))
                .toList();
    }

    /** From the widest to the narrowest. */
    List<Double> gammas() {
        return this == LINEAR
                ? List.of(0.0)
                : IntStream.rangeClosed(-7, -1)
                        .mapToObj(power -> Math.scalb(1.0, power))
                        .toList();
    }
}
