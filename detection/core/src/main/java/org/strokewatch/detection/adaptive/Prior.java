package org.strokewatch.detection.adaptive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * How likely an arm of each grade is to take each share in each kind of movement, beside a sound arm, in people at
 * large. The resource holds counts, a line for each grade and kind; {@code FitPrior} writes it.
 */
final class Prior {
    /** Added to each kind's counts in the proportions of a sound arm, so that a rare kind says little. */
    private static final double SHRINKING_COUNT = 20;

    private static final double[][][] CHANCES = read();

    private Prior() {}

    static double chance(Grade grade, int kind, int share) {
        return CHANCES[grade.ordinal()][kind][share];
    }

    private static double[][][] read() {
        double[][][] chances = new double[Grade.values().length][Movement.KINDS][];
        try (InputStream in = Objects.requireNonNull(Prior.class.getResourceAsStream("prior.txt"))) {
            String[] lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toArray(String[]::new);
            for (int i = 0; i < lines.length; i++) {
                int kind = i % Movement.KINDS;
                double[] counts = Arrays.stream(lines[i].split(" +"))
                        .skip(2)
                        .mapToDouble(count -> Double.parseDouble(count) + 1)
                        .toArray();
                if (i >= Movement.KINDS) {
                    double[] sound = chances[Grade.SOUND.ordinal()][kind];
                    Arrays.setAll(counts, share -> counts[share] + SHRINKING_COUNT * sound[share]);
                }
                double total = Arrays.stream(counts).sum();
                chances[i / Movement.KINDS][kind] =
                        Arrays.stream(counts).map(count -> count / total).toArray();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return chances;
    }
}
