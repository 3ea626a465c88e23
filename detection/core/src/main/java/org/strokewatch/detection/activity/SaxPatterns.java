package org.strokewatch.detection.activity;

import static org.strokewatch.detection.activity.ModelText.fields;
import static org.strokewatch.detection.activity.ModelText.named;
import static org.strokewatch.detection.activity.ModelText.number;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.sax.Scale;

/** SAX4HAR's model of one wrist: the scale of its movement, and the words that are usual in each activity. */
public record SaxPatterns(Scale scale, Spelling spelling, List<Pattern> patterns) implements ActivityModel {
    public static final String METHOD = "sax";

    private static final String HEADER = "sax-patterns 1";
    /** Each costs time four times a second; fitting gives 36. */
    private static final int MOST_PATTERNS = 300;

    /**
     * A usual word, in the model's {@link Spelling}.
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
        for (Activity activity : Activity.values()) {
            if (patterns.stream().noneMatch(pattern -> pattern.activity() == activity)) {
                throw new IllegalArgumentException("there is no pattern of " + activity.label());
            }
        }
        if (patterns.size() > MOST_PATTERNS) {
            throw new IllegalArgumentException("there are over " + MOST_PATTERNS + " patterns");
        }
        patterns.forEach(pattern -> spelt(pattern.word(), spelling));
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
        List<String> lines = ModelText.lines(text);
        if (lines.size() < 2 || !lines.get(0).equals(HEADER)) {
            throw new IllegalArgumentException("patterns must begin with \"" + HEADER + "\" and a line of settings");
        }
        int at = 1;
        Spelling spelling;
        Scale scale;
        List<Pattern> patterns = new ArrayList<>();
        try {
            String[] settings = fields(lines.get(at), 3);
            spelling = named(settings[0], Spelling.values(), Spelling::label);
            scale = new Scale(number(settings[1]), number(settings[2]));
            while (++at < lines.size()) {
                String[] fields = fields(lines.get(at), 3);
                Activity activity = named(fields[0], Activity.values(), Activity::label);
                patterns.add(new Pattern(activity, spelt(fields[1], spelling), number(fields[2])));
            }
        } catch (IllegalArgumentException e) {
            throw new BadLineException(at, String.valueOf(e.getMessage()));
        }
        return new SaxPatterns(scale, spelling, patterns);
    }

    @Override
    public String method() {
        return METHOD;
    }

    /** The version; the spelling, mean and deviation; then each pattern's activity, word and weight, a line each. */
    @Override
    public String text() {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        text.append(spelling.label() + " " + scale.meanG() + " " + scale.deviationG() + "\n");
        for (Pattern pattern : patterns) {
            text.append(pattern.activity().label() + " " + pattern.word() + " " + pattern.weight() + "\n");
        }
        return text.toString();
    }

    @Override
    public ActivityClassifier classifier() {
        return new SaxClassifier(this);
    }

    private static String spelt(String word, Spelling spelling) {
        if (!word.matches(spelling.form())) {
            throw new IllegalArgumentException("the word " + word + " is not of the form " + spelling.form());
        }
        return word;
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
