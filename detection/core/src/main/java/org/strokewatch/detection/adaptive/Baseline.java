package org.strokewatch.detection.adaptive;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What has been learned of one wearer: how often each arm takes which part in each kind of movement. Immutable.
 *
 * <p>As text it is lines of {@code name numbers}. Lines that a later release adds are kept, and mean nothing here.
 */
public final class Baseline {
    private static final Baseline NONE = new Baseline(new TreeMap<>());
    /** Far more than any release writes. */
    private static final int LONGEST_TEXT = 64 * 1024;

    private final SortedMap<String, String> lines;

    private Baseline(SortedMap<String, String> lines) {
        this.lines = lines;
    }

    /** Nothing learned yet: the population prior alone. */
    public static Baseline none() {
        return NONE;
    }

    /**
     * Reads what {@link #text()} wrote. Blank lines and lines that begin with {@code #} are skipped.
     *
     * @throws IllegalArgumentException naming the line and the cause
     */
    public static Baseline parse(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new IllegalArgumentException("a baseline has at most " + LONGEST_TEXT + " characters");
        }
        SortedMap<String, String> lines = new TreeMap<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (!line.isEmpty() && !line.startsWith("#")) {
                String[] words = line.split("\\s+");
                String rest = Arrays.stream(words).skip(1).collect(Collectors.joining(" "));
                if (lines.put(words[0], rest) != null) {
                    throw new IllegalArgumentException("baseline line '" + words[0] + "' is there twice");
                }
            }
        }
        return new Baseline(lines);
    }

    /** Whether nothing has been learned. */
    public boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Each line ends with a line feed. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> line : lines.entrySet()) {
            text.append(line.getKey()).append(' ').append(line.getValue()).append('\n');
        }
        return text.toString();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Baseline baseline && lines.equals(baseline.lines);
    }

    @Override
    public int hashCode() {
        return lines.hashCode();
    }

    @Override
    public String toString() {
        return text();
    }
}
