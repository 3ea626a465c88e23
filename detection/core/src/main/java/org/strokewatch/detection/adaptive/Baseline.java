package org.strokewatch.detection.adaptive;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.strokewatch.detection.Side;

/**
 * What has been learned of one wearer. Immutable.
 *
 * <p>As text it is lines of {@code name numbers}, and a line that is absent is all zeros.
 * {@code left} and {@code right} hold an {@link ArmHistory}; {@code kind-0} to {@code kind-11} count the left arm's
 * shares in each kind of {@link Movement}. What a later release adds means nothing here, and its lines are kept.
 */
public final class Baseline {
    private static final Baseline NONE = new Baseline(new TreeMap<>());
    /** Far more than any release writes. */
    private static final int LONGEST_TEXT = 64 * 1024;

    private static final double LARGEST_NUMBER = 1e9;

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
        Baseline baseline = new Baseline(lines);
        baseline.counts();
        Grade left = baseline.history(Side.LEFT).grade();
        Grade right = baseline.history(Side.RIGHT).grade();
        if (left != Grade.SOUND && right != Grade.SOUND) {
            throw new IllegalArgumentException("baseline lines 'left' and 'right' cannot both name a weak arm");
        }
        return baseline;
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

    ArmHistory history(Side side) {
        return new ArmHistory(side, numbers(side.label(), ArmHistory.NUMBERS));
    }

    /** A fresh copy, by kind of movement and then by the left arm's part. */
    double[][] counts() {
        double[][] counts = new double[Movement.KINDS][];
        for (int kind = 0; kind < counts.length; kind++) {
            counts[kind] = numbers("kind-" + kind, Movement.SHARES);
            if (Arrays.stream(counts[kind]).anyMatch(count -> count < 0)) {
                throw new IllegalArgumentException("baseline line 'kind-" + kind + "' has a count below 0");
            }
        }
        return counts;
    }

    Baseline with(ArmHistory left, ArmHistory right, double[][] counts) {
        Baseline next = new Baseline(new TreeMap<>(lines));
        next.put(Side.LEFT.label(), left.numbers());
        next.put(Side.RIGHT.label(), right.numbers());
        for (int kind = 0; kind < counts.length; kind++) {
            next.put("kind-" + kind, counts[kind]);
        }
        return next;
    }

    private void put(String name, double[] numbers) {
        if (Arrays.stream(numbers).allMatch(number -> number == 0)) {
            lines.remove(name);
        } else {
            lines.put(name, Arrays.stream(numbers).mapToObj(Baseline::rounded).collect(Collectors.joining(" ")));
        }
    }

    private static String rounded(double number) {
        return BigDecimal.valueOf(number)
                .setScale(3, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private double[] numbers(String name, int count) {
        String line = lines.get(name);
        if (line == null) {
            return new double[count];
        }
        String complaint = "baseline line '" + name + "' needs " + count + " numbers of at most a billion";
        try {
            double[] numbers = Arrays.stream(line.split(" "))
                    .limit(count)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (numbers.length < count || !Arrays.stream(numbers).allMatch(n -> Math.abs(n) <= LARGEST_NUMBER)) {
                throw new IllegalArgumentException(complaint);
            }
            return numbers;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(complaint, e);
        }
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
