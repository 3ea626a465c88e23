package org.strokewatch.detection.activity;

import org.strokewatch.detection.sax.Alphabet;
import org.strokewatch.detection.sax.Scale;
import org.strokewatch.detection.signal.Motion;

/**
 * Spells one wrist's last 1.5 seconds as a SAX word, four times a second: a letter for the mean body acceleration of
 * each quarter second, oldest first, and then the posture. Learning and classifying both read their words here.
 */
public final class SaxWords {
    /** Long enough for a stride, short enough to follow a change within two seconds. */
    public static final int FRAMES = 6;

    static final Alphabet ALPHABET = Alphabet.OF_10;

    /** Half a step of a walk, and at least two samples at the lowest rate. */
    private static final double FRAME_S = 0.25;

    private final Scale scale;
    private final Posture posture;
    private final char[] word;
    private int frames;
    private double frameEndS;
    private int samples;
    private double bodySum;

    public SaxWords(Scale scale, Posture posture) {
        this.scale = scale;
        this.posture = posture;
        word = new char[FRAMES + posture.letters()];
    }

    /** Takes the next sample, and says whether a new word is ready. */
    public boolean add(Motion motion) {
        boolean ended = samples > 0 && motion.timeS() >= frameEndS;
        if (ended) {
            System.arraycopy(word, 1, word, 0, FRAMES - 1);
            word[FRAMES - 1] = ALPHABET.letter(scale.normalise(bodySum / samples));
            posture.spell(motion.gravityX(), motion.gravityY(), motion.gravityZ(), word);
            frames = Math.min(FRAMES, frames + 1);
            samples = 0;
        }
        if (samples == 0) {
            frameEndS = (Math.floor(motion.timeS() / FRAME_S) + 1) * FRAME_S;
            bodySum = 0;
        }
        bodySum += motion.bodyG();
        samples++;
        return ended && frames == FRAMES;
    }

    public void restart() {
        frames = 0;
        samples = 0;
    }

    /** The latest word. */
    public String word() {
        return new String(word);
    }

    /** The same without a copy; the next frame overwrites it. */
    char[] letters() {
        return word;
    }
}
