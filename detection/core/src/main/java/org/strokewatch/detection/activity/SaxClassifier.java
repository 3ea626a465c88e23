package org.strokewatch.detection.activity;

import java.util.Arrays;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.SaxPatterns.Pattern;
import org.strokewatch.detection.signal.Motion;

/**
 * SAX4HAR (Villar et al. 2015, Fig. 2). Each word is compared with every pattern, and an activity's certainty is the
 * Lukasiewicz t-conorm of its patterns' similarities. A word that repeats the last costs nothing, as most do in bed.
 */
final class SaxClassifier implements ActivityClassifier {
    private static final Activity[] ACTIVITIES = Activity.values();
    /** What a step of posture adds to a distance: about as much as a letter of body acceleration. */
    private static final double POSTURE_STEP = 0.35;

    private final Pattern[] patterns;
    private final SaxWords words;
    private final char[] lastWord;
    private final double[] sums = new double[ACTIVITIES.length];
    private Activity likeliest = Activity.RESTING;

    SaxClassifier(SaxPatterns model) {
        patterns = model.patterns().toArray(Pattern[]::new);
        words = new SaxWords(model.scale(), model.posture());
        lastWord = new char[words.letters().length];
    }

    @Override
    public boolean add(Motion motion) {
        if (!words.add(motion)) {
            return false;
        }
        if (!Arrays.equals(words.letters(), lastWord)) {
            System.arraycopy(words.letters(), 0, lastWord, 0, lastWord.length);
            compare();
        }
        return true;
    }

    @Override
    public void restart() {
        words.restart();
    }

    /** The t-conorm is addition bounded at 1, so bounding the whole sum once is the same as joining one by one. */
    @Override
    public double certainty(Activity activity) {
        return Math.min(1, sums[activity.ordinal()]);
    }

    /** Where two certainties reach 1, the larger sum wins. */
    @Override
    public Activity likeliest() {
        return likeliest;
    }

    private void compare() {
        Arrays.fill(sums, 0);
        for (Pattern pattern : patterns) {
            sums[pattern.activity().ordinal()] += pattern.weight() * similarity(pattern.word());
        }
        for (Activity activity : ACTIVITIES) {
            if (sums[activity.ordinal()] > sums[likeliest.ordinal()]) {
                likeliest = activity;
            }
        }
    }

    /** 1 for a match. It falls off slowly, so that a word far from every pattern still has a nearest activity. */
    private double similarity(String pattern) {
        double squared = SaxWords.ALPHABET.squaredDistance(lastWord, pattern, SaxWords.FRAMES);
        for (int i = SaxWords.FRAMES; i < lastWord.length; i++) {
            double gap = (lastWord[i] - pattern.charAt(i)) * POSTURE_STEP;
            squared += gap * gap;
        }
        return 1 / ((1 + squared) * (1 + squared));
    }
}
