package org.strokewatch.detection.activity;

import java.util.Locale;
import org.strokewatch.detection.sax.Alphabet;
import org.strokewatch.detection.sax.Scale;

/**
 * What the letters of a SAX word stand for: {@link #FRAMES} levels of movement, then any components of gravity's
 * direction. Profiles store words, so a spelling never changes; a better one gets a new name.
 */
public enum Spelling {
    /** Body acceleration in order of time, as in Villar et al. 2015. Standing still and resting look alike. */
    PUBLISHED(0),
    /** Bounce in order of size, and how steeply the forearm, a watch's x axis, hangs: for either wrist. */
    FOREARM(1),
    /** Bounce in order of size, and all of gravity's direction: for one wearer, wrist and device, on any axes. */
    DIRECTION(3);

    /** Of a quarter second each: long enough for a stride, short enough to follow a change within two seconds. */
    static final int FRAMES = 6;

    static final Alphabet ALPHABET = Alphabet.OF_10;

    /** A component's letters are evenly spread from -1 to 1: steps of about 7 degrees near the level. */
    private static final int STEPS = 16;

    private final int components;

    Spelling(int components) {
        this.components = components;
    }

    /** The name used in files. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Of a word, and of the window that it spells. */
    int length() {
        return FRAMES + components;
    }

    /** How many letters may stand at this place in a word. */
    static int letters(int place) {
        return place < FRAMES ? ALPHABET.size() : STEPS;
    }

    /** The regular expression of a word. */
    String form() {
        String levels = "[a-" + (char) ('a' + ALPHABET.size() - 1) + "]{" + FRAMES + "}";
        return components == 0 ? levels : levels + "[a-" + (char) ('a' + STEPS - 1) + "]{" + components + "}";
    }

    /** Spells a window of {@link SaxWindows} into a word. */
    void spell(double[] window, Scale scale, char[] word) {
        for (int i = 0; i < FRAMES; i++) {
            word[i] = ALPHABET.letter(scale.normalise(window[i]));
        }
        spellPosture(window, word);
    }

    /** Spells only the components, and says whether one has changed. */
    boolean spellPosture(double[] window, char[] word) {
        boolean changed = false;
        for (int i = FRAMES; i < word.length; i++) {
            char letter = (char) ('a' + Math.min(STEPS - 1, (int) ((window[i] + 1) / 2 * STEPS)));
            changed |= letter != word[i];
            word[i] = letter;
        }
        return changed;
    }
}
