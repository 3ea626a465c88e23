package org.strokewatch.detection.signal;

/**
 * Estimates what one wrist's sensor reports when nothing moves: its hiss and the size of its steps.
 *
 * <p>Hiss is told from movement by being white: from one sample to the next it changes as much as it does at all (von
 * Neumann's ratio is 2), while a limb's movement and tremor are smooth. So hours of activity do not raise the floor.
 */
final class NoiseFloor {
    /** Enough samples at 10 Hz to know the ratio to within 0.13. */
    private static final int BLOCK_S = 8;

    private static final double WHITE_RATIO = 1.55;
    /** The range of a deviation of 35 mg on each axis. More than that is a road or a motor, not a sensor. */
    private static final double NOISIEST_RANGE_G = 0.15;
    /** A step of 1/16 g, as in 8 bits over 8 g either way. */
    private static final double COARSEST_STEP_G = 0.07;
    /** Gaussian hiss passes this multiple of its mean range in about one second of ten thousand. */
    private static final double HISS_MARGIN = 1.9;
    /** Between the flicker of one step and a change of two. */
    private static final double STEP_MARGIN = 1.4;
    /** Per block. The floor falls at once but rises over minutes, so a short vibration leaves it alone. */
    private static final double FALLING = 0.5;

    private static final double RISING = 0.1;

    private double stepG = Double.POSITIVE_INFINITY;
    private boolean known;
    private double rangeG;
    private double spreadG;
    private int seconds;
    private double rangeSum;
    private double spreadSum;
    private double ratioSum;

    /** Takes the change of one axis from a sample to the next. */
    void change(double changeG) {
        double size = Math.abs(changeG);
        // Without short circuits: whether a still axis changes at all is a toss-up, which a processor guesses badly.
        if ((size < stepG) & (size > 1e-6)) {
            stepG = size;
        }
    }

    /**
     * Takes a whole second.
     *
     * @param ratio the mean square of successive changes over the variance
     */
    void second(double secondRangeG, double secondSpreadG, double ratio) {
        rangeSum += secondRangeG;
        spreadSum += secondSpreadG;
        ratioSum += ratio;
        if (++seconds < BLOCK_S) {
            return;
        }
        double blockRangeG = rangeSum / BLOCK_S;
        boolean hiss = ratioSum / BLOCK_S > WHITE_RATIO && blockRangeG < NOISIEST_RANGE_G;
        // A block that is too quiet to be a movement is a floor too, whatever its colour.
        if (hiss || blockRangeG < Math.max(rangeG, Second.MOVING_G)) {
            double share = !known ? 1 : blockRangeG < rangeG ? FALLING : hiss ? RISING : 0;
            rangeG += share * (blockRangeG - rangeG);
            spreadG += share * (spreadSum / BLOCK_S - spreadG);
            known = true;
        }
        seconds = 0;
        rangeSum = 0;
        spreadSum = 0;
        ratioSum = 0;
    }

    /** The spread of a still second. An axis that flickers between two steps has half a step. */
    double noiseG() {
        return Math.max(spreadG, stepG() / 2);
    }

    /** The range that a second must pass to be a movement. */
    double movingG() {
        return Math.max(Second.MOVING_G, Math.max(HISS_MARGIN * rangeG, STEP_MARGIN * stepG()));
    }

    private double stepG() {
        return stepG <= COARSEST_STEP_G ? stepG : 0;
    }
}
