package org.strokewatch.detection.activity;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.sax.Scale;

/** SAX4HAR's model of one wrist: the scale of its body acceleration, and the words that are usual in each activity. */
public record SaxPatterns(Scale scale, Posture posture, List<Pattern> patterns) implements ActivityModel {
    public static final String METHOD = "sax";

    private static final String HEADER = "sax-patterns 1";

    /**
     * A usual word, spelt as {@link SaxWords} does.
     *
     * @param weight the certainty that an exact match gives, above 0 and up to 1
     */
    public record Pattern(Activity activity, String word, double weight) {
        public Pattern {
            if (!(weight > 0 && weight <= 1)) {
                throw new IllegalArgumentException("a pattern's weight must be above 0 and at most 1, not " + weight);
            }
        }
    }

    public SaxPatterns {
        patterns = List.copyOf(patterns);
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("there are no patterns");
        }
        String spelling = String.format(
                Locale.ROOT,
                "[a-%c]{%d}[a-%c]{%d}",
                'a' + SaxWords.ALPHABET.size() - 1,
                SaxWords.FRAMES,
                'a' + Posture.STEPS - 1,
                posture.letters());
        for (Pattern pattern : patterns) {
            if (!pattern.word().matches(spelling)) {
                throw new IllegalArgumentException("the word " + pattern.word() + " is not of the form " + spelling);
            }
        }
    }

    /** The patterns of many people, for a wearer who has no profile. */
    public static SaxPatterns population() {
        return Population.PATTERNS;
    }

    /**
     * Reads what {@link #text} wrote. Blank lines and those that start with {@code #} are skipped.
     *
     * @throws IllegalArgumentException with the cause, if it is anything else
     */
    public static SaxPatterns parse(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        if (lines.size() < 2 || !lines.get(0).equals(HEADER)) {
            throw new IllegalArgumentException("patterns must begin with \"" + HEADER + "\" and a line of settings");
        }
        String[] settings = threeFields(lines.get(1));
        List<Pattern> patterns = new ArrayList<>();
        for (String line : lines.subList(2, lines.size())) {
            String[] fields = threeFields(line);
            Activity activity = Activity.valueOf(fields[0].toUpperCase(Locale.ROOT));
            patterns.add(new Pattern(activity, fields[1], Double.parseDouble(fields[2])));
        }
        return new SaxPatterns(
                new Scale(Double.parseDouble(settings[1]), Double.parseDouble(settings[2])),
                Posture.valueOf(settings[0].toUpperCase(Locale.ROOT)),
                patterns);
    }

    @Override
    public String method() {
        return METHOD;
    }

    /** The version; the posture, mean and deviation; then each pattern's activity, word and weight, a line each. */
    @Override
    public String text() {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        String postureName = posture.name().toLowerCase(Locale.ROOT);
        text.append(postureName + " " + scale.meanG() + " " + scale.deviationG() + "\n");
        for (Pattern pattern : patterns) {
            text.append(pattern.activity().label() + " " + pattern.word() + " " + pattern.weight() + "\n");
        }
        return text.toString();
    }

    @Override
    public ActivityClassifier classifier() {
        return new SaxClassifier(this);
    }

    private static String[] threeFields(String line) {
        String[] fields = line.split("\\s+");
        if (fields.length != 3) {
            throw new IllegalArgumentException("expected three fields in \"" + line + "\"");
        }
        return fields;
    }

    /** Read on first use, so that the patterns can be fitted while the resource is absent or out of date. */
    private static final class Population {
        static final SaxPatterns PATTERNS = read();

        private static SaxPatterns read() {
            try (InputStream in = Objects.requireNonNull(SaxPatterns.class.getResourceAsStream("population.txt"))) {
                return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
