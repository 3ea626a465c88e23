package org.strokewatch.detection.fall;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Scores an impact with a network of one small hidden layer, and holds the score that a fall needs in each setting.
 * Immutable.
 *
 * @param inputs how each {@link Feature} is scaled, in order
 */
public record FallModel(List<Input> inputs, List<Unit> units, double bias, Needs needs) {
    private static final String HEADER = "strokewatch-falls 1";
    /**
     * The extra score needed when the other wrist felt nothing. No falls were recorded at both wrists, so this is a
     * choice. It is no veto, because the other bracelet may be lying on the table.
     */
    private static final double ONE_ARM_SCORE = 1;

    /**
     * The score that a fall needs, which is higher where harmless blows are common.
     *
     * @param up when the wearer is up
     * @param lying when they were lying down
     * @param amongKnocks the least in a spell of harmless knocks, up or lying
     */
    public record Needs(double up, double lying, double amongKnocks) {}

    /**
     * Brings one feature to a common scale.
     *
     * @param missing stands in for missing data. It is the mean of the falls: a broken bracelet hides nothing.
     */
    public record Input(double mean, double deviation, double missing) {
        public double scale(double value) {
            return ((Double.isNaN(value) ? missing : value) - mean) / deviation;
        }
    }

    /** A hidden unit, with its weight in the score and a weight for each feature. */
    public record Unit(double weight, double bias, List<Double> weights) {
        public Unit {
            weights = List.copyOf(weights);
        }

        /** Its activation: shaped like tanh, but quicker, and the same to the last bit on every machine. */
        public static double squash(double sum) {
            return sum / Math.sqrt(1 + sum * sum);
        }
    }

    public FallModel {
        inputs = List.copyOf(inputs);
        units = List.copyOf(units);
        int features = Feature.values().length;
        if (inputs.size() != features
                || units.stream().anyMatch(unit -> unit.weights().size() != features)) {
            throw new IllegalArgumentException("a fall model needs " + features + " features");
        }
    }

    /** The model that {@code FitFalls} wrote; docs/falls.md gives the command. */
    public static FallModel shipped() {
        return Shipped.MODEL;
    }

    /** The log odds that the impact is a fall, among recordings like those of the fit. */
    public double score(Impact impact) {
        double score = bias;
        for (Unit unit : units) {
            double sum = unit.bias();
            for (int i = 0; i < inputs.size(); i++) {
                sum += unit.weights().get(i)
                        * inputs.get(i).scale(impact.features().get(i));
            }
            score += unit.weight() * Unit.squash(sum);
        }
        return score;
    }

    /** Whether the impact scores enough for its setting, and for whether it came in a spell of harmless knocks. */
    boolean isFall(Impact impact, boolean amongKnocks) {
        double needed = switch (impact.setting()) {
            case UP -> needs.up();
            case LYING -> needs.lying();
            case LYING_ONE_ARM -> needs.lying() + ONE_ARM_SCORE;
        };
        return score(impact) >= (amongKnocks ? Math.max(needed, needs.amongKnocks()) : needed);
    }

    /** The same network at another operating point. */
    public FallModel needing(Needs needs) {
        return new FallModel(inputs, units, bias, needs);
    }

    /** The model as lines of a name and numbers. */
    public String text() {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        text.append(line("needs", List.of(needs.up(), needs.lying(), needs.amongKnocks())))
                .append(line("bias", List.of(bias)));
        for (Feature feature : Feature.values()) {
            Input input = inputs.get(feature.ordinal());
            text.append(line(feature.label(), List.of(input.mean(), input.deviation(), input.missing())));
        }
        for (Unit unit : units) {
            List<Double> numbers = new ArrayList<>(List.of(unit.weight(), unit.bias()));
            numbers.addAll(unit.weights());
            text.append(line("unit", numbers));
        }
        return text.toString();
    }

    /** Reads what {@link #text} wrote, skipping comments. Refuses a model of other features. */
    static FallModel parse(String text) {
        List<String> lines = text.lines().filter(line -> !line.startsWith("#")).toList();
        int firstUnit = 3 + Feature.values().length;
        if (lines.size() <= firstUnit || !lines.get(0).equals(HEADER)) {
            throw new IllegalArgumentException("not a whole fall model that begins with " + HEADER);
        }
        List<Input> inputs = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            List<Double> row = numbers(lines.get(3 + feature.ordinal()), feature.label());
            inputs.add(new Input(row.get(0), row.get(1), row.get(2)));
        }
        List<Unit> units = lines.stream()
                .skip(firstUnit)
                .map(line -> numbers(line, "unit"))
                .map(row -> new Unit(row.get(0), row.get(1), row.subList(2, row.size())))
                .toList();
        List<Double> needs = numbers(lines.get(1), "needs");
        return new FallModel(
                inputs,
                units,
                numbers(lines.get(2), "bias").get(0),
                new Needs(needs.get(0), needs.get(1), needs.get(2)));
    }

    private static String line(String name, List<Double> numbers) {
        return numbers.stream()
                .map(number -> String.format(Locale.ROOT, "%.4f", number))
                .collect(Collectors.joining(" ", name + " ", "\n"));
    }

    private static List<Double> numbers(String line, String name) {
        if (!line.startsWith(name + " ")) {
            throw new IllegalArgumentException("expected " + name + " in the fall model, but found: " + line);
        }
        return Arrays.stream(line.split(" ")).skip(1).map(Double::valueOf).toList();
    }

    private static final class Shipped {
        static final FallModel MODEL = read();

        private static FallModel read() {
            try (InputStream in = Objects.requireNonNull(FallModel.class.getResourceAsStream("model.txt"))) {
                return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
