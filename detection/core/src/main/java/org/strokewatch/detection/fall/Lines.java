package org.strokewatch.detection.fall;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The lines of the fall model's file: a name, then numbers. */
final class Lines {
    private Lines() {}

    static String line(String name, List<Double> numbers) {
        return numbers.stream()
                .map(number -> BigDecimal.valueOf(number)
                        .setScale(4, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(" ", name + " ", "\n"));
    }

    static List<Double> numbers(String line, String name) {
        if (!line.startsWith(name + " ")) {
            throw new IllegalArgumentException("expected " + name + " in the fall model, but found: " + line);
        }
        List<Double> numbers = new ArrayList<>();
        for (String word : line.substring(name.length() + 1).split(" ")) {
            numbers.add(Double.valueOf(word));
        }
        return numbers;
    }
}
