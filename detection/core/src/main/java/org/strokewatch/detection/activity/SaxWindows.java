package org.strokewatch.detection.activity;

import static org.strokewatch.detection.activity.Spelling.FRAMES;

import org.strokewatch.detection.signal.Motion;

/**
 * Measures one wrist's last 1.5 seconds, four times a second, as the numbers that a {@link Spelling} turns into a word.
 * Learning and classifying both read them here. A sample costs one square root, and nothing is allocated.
 *
 * <p>Bounce is how far the size of the acceleration strays from its recent mean, in g. Steps cause it and turning the
 * arm does not, whereas body acceleration has both. Its levels are sorted, so the phase of the stride does not matter.
 */
final class SaxWindows {
    /** Half a step of a walk, and at least two samples at the lowest rate. */
    static final double FRAME_S = 0.25;
    /** A frame's share in the recent mean: a time constant of half a second, as for gravity. */
    private static final double MEAN_SHARE = 0.4;

    private final Spelling spelling;
    private final double calmG;
    private final double[] levels = new double[FRAMES];
    private final double[] window;
    private int frames;
    private int calmFrames;
    private double frameEndS;
    private int samples;
    private double levelSum;
    private double sizeSum;
    private double meanSizeG = Double.NaN;

    SaxWindows(Spelling spelling) {
        this(spelling, 0);
    }

    /** @param calmG levels below this are all the same to the caller; see {@link #stayedCalm} */
    SaxWindows(Spelling spelling, double calmG) {
        this.calmG = calmG;
        this.spelling = spelling;
        window = new double[spelling.length()];
    }

    /** Takes the next sample, and says whether a new window is ready. */
    boolean add(Motion motion) {
        boolean ready = samples > 0 && motion.timeS() >= frameEndS && endFrame(motion);
        if (samples == 0) {
            frameEndS = (Math.floor(motion.timeS() / FRAME_S) + 1) * FRAME_S;
            levelSum = 0;
            sizeSum = 0;
        }
        levelSum += spelling == Spelling.PUBLISHED ? motion.bodyG() : bounceG(motion);
        samples++;
        return ready;
    }

    void restart() {
        frames = 0;
        calmFrames = 0;
        samples = 0;
        meanSizeG = Double.NaN;
    }

    /** The latest window, without a copy: the next frame overwrites it. */
    double[] window() {
        return window;
    }

    /** Whether the latest window and the one before are calm throughout. Only its posture has then been renewed. */
    boolean stayedCalm() {
        return calmFrames > FRAMES;
    }

    private double bounceG(Motion motion) {
        double sizeG = size(motion.x(), motion.y(), motion.z());
        if (Double.isNaN(meanSizeG)) {
            meanSizeG = sizeG;
        }
        sizeSum += sizeG;
        return Math.abs(sizeG - meanSizeG);
    }

    private boolean endFrame(Motion motion) {
        System.arraycopy(levels, 1, levels, 0, FRAMES - 1);
        levels[FRAMES - 1] = levelSum / samples;
        calmFrames = levels[FRAMES - 1] < calmG ? Math.min(FRAMES, calmFrames) + 1 : 0;
        meanSizeG += MEAN_SHARE * (sizeSum / samples - meanSizeG);
        samples = 0;
        frames = Math.min(FRAMES, frames + 1);
        if (frames < FRAMES) {
            return false;
        }
        if (!stayedCalm()) {
            System.arraycopy(levels, 0, window, 0, FRAMES);
        }
        if (spelling != Spelling.PUBLISHED) {
            if (!stayedCalm()) {
                sortLevels();
            }
            addPosture(motion);
        }
        return true;
    }

    /** The smallest sorting network for six. It has no branches, which a still wrist's noise would make guesswork. */
    private void sortLevels() {
        order(0, 5);
        order(1, 3);
        order(2, 4);
        order(1, 2);
        order(3, 4);
        order(0, 3);
        order(2, 5);
        order(0, 1);
        order(2, 3);
        order(4, 5);
        order(1, 2);
        order(3, 4);
    }

    private void order(int lower, int higher) {
        double least = Math.min(window[lower], window[higher]);
        window[higher] = Math.max(window[lower], window[higher]);
        window[lower] = least;
    }

    private void addPosture(Motion motion) {
        double sizeG = Math.max(1e-9, size(motion.gravityX(), motion.gravityY(), motion.gravityZ()));
        if (spelling == Spelling.FOREARM) {
            window[FRAMES] = Math.abs(motion.gravityX()) / sizeG;
        } else {
            window[FRAMES] = motion.gravityX() / sizeG;
            window[FRAMES + 1] = motion.gravityY() / sizeG;
            window[FRAMES + 2] = motion.gravityZ() / sizeG;
        }
    }

    private static double size(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }
}
