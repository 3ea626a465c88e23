package org.strokewatch.learning.sax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.Posture;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.activity.SaxPatterns.Pattern;
import org.strokewatch.detection.activity.SaxWords;
import org.strokewatch.detection.sax.Scale;
import org.strokewatch.detection.signal.Motion;

/**
 * Learns SAX4HAR's patterns from labelled runs: the medoids of each activity's words, each weighted by the share of
 * words that it stands for. The same runs always give the same patterns.
 */
public final class SaxFitting {
    private static final int PATTERNS_PER_ACTIVITY = 12;
    /** A word is taken only once it lies wholly within one label, and the filter has settled. */
    private static final double SETTLING_S = 2;
    /** With this gain, a word amid half of an activity's patterns is certain. */
    private static final double WEIGHT_GAIN = 2;

    private SaxFitting() {}

    /** An activity that no run holds gets no patterns. */
    public static SaxPatterns fit(List<Path> runs, Set<Side> wrists, Posture posture) {
        StreamingStatistics body = new StreamingStatistics();
        List<Side> sides = wrists.stream().sorted().toList();
        for (Path run : runs) {
            for (Side side : sides) {
                LabelledMotion.play(run, side, (motion, label, restarted) -> body.addValue(motion.bodyG()));
            }
        }
        Scale scale = new Scale(rounded(body.getMean()), rounded(body.getStandardDeviation()));
        Map<Activity, List<String>> words = new EnumMap<>(Activity.class);
        for (Path run : runs) {
            for (Side side : sides) {
                LabelledMotion.play(run, side, new Collector(new SaxWords(scale, posture), words));
            }
        }
        List<Pattern> patterns = new ArrayList<>();
        words.forEach((activity, seen) -> Medoids.of(seen, PATTERNS_PER_ACTIVITY)
                .forEach((word, share) ->
                        patterns.add(new Pattern(activity, word, rounded(Math.min(1, WEIGHT_GAIN * share))))));
        return new SaxPatterns(scale, posture, patterns);
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }

    private static final class Collector implements LabelledMotion.Listener {
        private final SaxWords speller;
        private final Map<Activity, List<String>> words;
        private @Nullable Activity current;
        private double sinceS;

        Collector(SaxWords speller, Map<Activity, List<String>> words) {
            this.speller = speller;
            this.words = words;
        }

        @Override
        public void sample(Motion motion, @Nullable Activity label, boolean restarted) {
            if (restarted) {
                speller.restart();
            }
            if (restarted || label != current) {
                current = label;
                sinceS = motion.timeS();
            }
            if (speller.add(motion) && label != null && motion.timeS() - sinceS >= SETTLING_S) {
                words.computeIfAbsent(label, unseen -> new ArrayList<>()).add(speller.word());
            }
        }
    }
}
