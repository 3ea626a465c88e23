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
    /** What a step of posture adds to a distance. Chosen on the fitting subjects. */
    private static final double POSTURE_STEP = 0.25;

    private final SaxPatterns model;
    private final Pattern[] patterns;
    private final SaxWindows windows;
    private final char[] word;
    private final char[] lastWord;
    private final double[] sums = new double[ACTIVITIES.length];
    private boolean mayWalk;
    private Activity likeliest = Activity.RESTING;

    SaxClassifier(SaxPatterns model) {
        this.model = model;
        patterns = model.patterns().toArray(Pattern[]::new);
        windows = new SaxWindows(model.spelling());
        word = new char[model.spelling().length()];
        lastWord = new char[word.length];
    }

    @Override
    public boolean add(Motion motion) {
        if (!windows.add(motion)) {
            return false;
        }
        classify(windows.window());
        return true;
    }

    @Override
    public void restart() {
        windows.restart();
    }

    /** Takes a window of {@link SaxWindows}, and gives the likeliest activity. */
    Activity classify(double[] window) {
        model.spelling().spell(window, model.scale(), word);
        boolean couldWalk = mayWalk;
        mayWalk = model.spelling() == Spelling.PUBLISHED || Steps.in(window);
        if (mayWalk != couldWalk || !Arrays.equals(word, lastWord)) {
            System.arraycopy(word, 0, lastWord, 0, word.length);
            compare();
        }
        return likeliest;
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
            if (mayWalk || pattern.activity() != Activity.WALKING) {
                sums[pattern.activity().ordinal()] += pattern.weight() * similarity(pattern.word());
            }
        }
        for (Activity activity : ACTIVITIES) {
            if (sums[activity.ordinal()] > sums[likeliest.ordinal()]) {
                likeliest = activity;
            }
        }
    }

    /** 1 for a match. It falls off slowly, so that a word far from every pattern still has a nearest activity. */
    private double similarity(String pattern) {
        double squared = Spelling.ALPHABET.squaredDistance(lastWord, pattern, Spelling.FRAMES);
        for (int i = Spelling.FRAMES; i < lastWord.length; i++) {
            double gap = (lastWord[i] - pattern.charAt(i)) * POSTURE_STEP;
            squared += gap * gap;
        }
        return 1 / ((1 + squared) * (1 + squared));
    }
}
