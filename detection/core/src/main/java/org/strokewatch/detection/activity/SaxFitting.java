package org.strokewatch.detection.activity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.SaxPatterns.Pattern;
import org.strokewatch.detection.sax.Scale;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.signal.Motion;

/**
 * Learns SAX4HAR's patterns from labelled samples: the medoids of each activity's words, each weighted by the share of
 * words that it stands for. The same samples always give the same patterns. For one thread; it keeps under 1 MB,
 * however long the runs are.
 */
public final class SaxFitting {
    /** A window is taken only once it lies wholly within one label, and the filter has settled. */
    public static final double SETTLING_S = 2;

    private static final int PATTERNS_PER_ACTIVITY = 12;
    /** With this gain, a word amid half of an activity's patterns is certain. */
    private static final double WEIGHT_GAIN = 2;
    /** About a sensor's noise, which must not be spread over the whole alphabet. */
    private static final double LEAST_DEVIATION_G = 0.005;

    private final Spelling spelling;
    private final List<Examples> examples =
            Stream.generate(Examples::new).limit(Activity.values().length).toList();

    public SaxFitting(Spelling spelling) {
        this.spelling = spelling;
    }

    /** Starts one wrist's run, on a clock of its own. */
    public Run run() {
        return new Run();
    }

    /** How much of an activity there is to learn from. */
    public double taughtS(Activity activity) {
        return examplesOf(activity).seen * SaxWindows.FRAME_S;
    }

    /** @throws IllegalStateException unless something of each activity has been taught */
    public SaxPatterns fit() {
        if (examples.stream().anyMatch(some -> some.kept.isEmpty())) {
            throw new IllegalStateException("an activity has not been taught");
        }
        Scale scale = scale();
        char[] word = new char[spelling.length()];
        List<Pattern> patterns = new ArrayList<>();
        for (Activity activity : Activity.values()) {
            List<String> words = new ArrayList<>();
            for (double[] window : examplesOf(activity).kept) {
                spelling.spell(window, scale, word);
                words.add(new String(word));
            }
            Medoids.of(words, PATTERNS_PER_ACTIVITY)
                    .forEach((medoid, share) ->
                            patterns.add(new Pattern(activity, medoid, rounded(Math.min(1, WEIGHT_GAIN * share)))));
        }
        return new SaxPatterns(scale, spelling, patterns);
    }

    /** The share of what was taught of an activity that these patterns, from {@link #fit}, take for that activity. */
    public double recognised(SaxPatterns patterns, Activity activity) {
        SaxClassifier classifier = new SaxClassifier(patterns);
        return examplesOf(activity).kept.stream()
                .mapToInt(window -> classifier.classify(window) == activity ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Each activity counts alike, so that an hour of labelled rest does not make a fidget as large as a walk. */
    private Scale scale() {
        double mean = 0;
        double meanSquare = 0;
        for (Examples some : examples) {
            double weight = 1.0 / (examples.size() * some.kept.size() * Spelling.FRAMES);
            for (double[] window : some.kept) {
                for (double level : Arrays.copyOf(window, Spelling.FRAMES)) {
                    mean += weight * level;
                    meanSquare += weight * level * level;
                }
            }
        }
        double deviation = Math.sqrt(Math.max(0, meanSquare - mean * mean));
        return new Scale(rounded(mean), rounded(Math.max(LEAST_DEVIATION_G, deviation)));
    }

    private Examples examplesOf(Activity activity) {
        return examples.get(activity.ordinal());
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }

    /** One wrist's samples in order of time, through the same gate and filter that detection uses. */
    public final class Run {
        private final Gate gate = new Gate();
        private final Motion motion = new Motion();
        private final SaxWindows windows = new SaxWindows(spelling);
        private @Nullable Activity current;
        private double sinceS;

        private Run() {}

        /** Takes a sample in g, with what the wearer was doing: null in a transition. */
        public void sample(double timeS, double x, double y, double z, @Nullable Activity label) {
            Gate.Verdict verdict = gate.admit(timeS, x, y, z);
            if (verdict == Gate.Verdict.DROP) {
                return;
            }
            if (verdict == Gate.Verdict.RESTART) {
                motion.restart(timeS, x, y, z);
                windows.restart();
            } else {
                motion.advance(timeS, x, y, z);
            }
            if (verdict == Gate.Verdict.RESTART || label != current) {
                current = label;
                sinceS = timeS;
            }
            if (windows.add(motion) && label != null && timeS - sinceS >= SETTLING_S) {
                examplesOf(label).add(windows.window());
            }
        }
    }

    /** An even selection of one activity's windows: when it is full, every second one goes. */
    private static final class Examples {
        private final List<double[]> kept = new ArrayList<>();
        private long seen;
        private long stride = 1;

        void add(double[] window) {
            if (seen++ % stride == 0) {
                kept.add(window.clone());
            }
            if (kept.size() == 2 * Medoids.MOST_WORDS) {
                for (int i = 0; i < Medoids.MOST_WORDS; i++) {
                    kept.set(i, kept.get(2 * i));
                }
                kept.subList(Medoids.MOST_WORDS, kept.size()).clear();
                stride *= 2;
            }
        }
    }
}
