package org.strokewatch.detection.activity;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads the parts of a model's text. What is wrong is an {@link IllegalArgumentException} that gives the cause. */
public final class ModelText {
    private ModelText() {}

    /** The lines that are neither blank nor comments. */
    public static List<String> lines(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
    }

    public static String[] fields(String line, int count) {
        String[] fields = line.split("\\s+");
        if (fields.length != count) {
            throw new IllegalArgumentException("expected " + count + " fields in \"" + line + "\"");
        }
        return fields;
    }

    public static <T> T named(String name, T[] values, Function<T, String> label) {
        List<String> labels = Arrays.stream(values).map(label).toList();
        if (!labels.contains(name)) {
            throw new IllegalArgumentException("\"" + name + "\" is none of " + String.join(", ", labels));
        }
        return values[labels.indexOf(name)];
    }

    public static double number(String field) {
        try {
            return Double.parseDouble(field);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("\"" + field + "\" is not a number", e);
        }
    }
}
