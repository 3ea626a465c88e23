package org.strokewatch.detection.activity;

import java.util.Arrays;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.SaxPatterns.Pattern;
import org.strokewatch.detection.sax.Scale;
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
    /** By place in the word and letter: what that letter adds to the squared distance from each pattern. */
    private final double[][][] squaredGaps;

    private final double[] squares;
    private boolean mayWalk;
    private Activity likeliest = Activity.RESTING;

    SaxClassifier(SaxPatterns model) {
        this.model = model;
        patterns = model.patterns().toArray(Pattern[]::new);
        windows = new SaxWindows(model.spelling(), calmG(model.scale()));
        word = new char[model.spelling().length()];
        lastWord = new char[word.length];
        squares = new double[patterns.length];
        squaredGaps = new double[word.length][][];
        for (int place = 0; place < word.length; place++) {
            squaredGaps[place] = new double[Spelling.letters(place)][patterns.length];
            for (int letter = 0; letter < Spelling.letters(place); letter++) {
                for (int i = 0; i < patterns.length; i++) {
                    squaredGaps[place][letter][i] = squaredGap(
                            place, (char) ('a' + letter), patterns[i].word().charAt(place));
                }
            }
        }
    }

    @Override
    public boolean add(Motion motion) {
        if (!windows.add(motion)) {
            return false;
        }
        if (!windows.stayedCalm() || model.spelling().spellPosture(windows.window(), word)) {
            classify(windows.window());
        }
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

    /** A level below which there is only one letter, and no walking. */
    private static double calmG(Scale scale) {
        double levelG = Steps.LEAST_WALK_G;
        while (Spelling.ALPHABET.letter(scale.normalise(levelG)) != Spelling.ALPHABET.letter(scale.normalise(0))) {
            levelG = levelG > 1e-6 ? 0.98 * levelG : 0;
        }
        return levelG;
    }

    private void compare() {
        Arrays.fill(squares, 0);
        for (int place = 0; place < word.length; place++) {
            double[] more = squaredGaps[place][word[place] - 'a'];
            for (int pattern = 0; pattern < squares.length; pattern++) {
                squares[pattern] += more[pattern];
            }
        }
        Arrays.fill(sums, 0);
        for (int i = 0; i < patterns.length; i++) {
            if (mayWalk || patterns[i].activity() != Activity.WALKING) {
                sums[patterns[i].activity().ordinal()] += patterns[i].weight() * similarity(squares[i]);
            }
        }
        for (Activity activity : ACTIVITIES) {
            if (sums[activity.ordinal()] > sums[likeliest.ordinal()]) {
                likeliest = activity;
            }
        }
    }

    /** 1 for a match. It falls off slowly, so that a word far from every pattern still has a nearest activity. */
    private static double similarity(double squared) {
        return 1 / ((1 + squared) * (1 + squared));
    }

    private static double squaredGap(int place, char letter, char other) {
        double steps = (letter - other) * POSTURE_STEP;
        return place < Spelling.FRAMES ? Spelling.ALPHABET.squaredGap(letter, other) : steps * steps;
    }
}
