package org.strokewatch.detection.feature;

import static org.strokewatch.detection.feature.Signal.AXES;
import static org.strokewatch.detection.feature.Windowing.TICK_S;

import java.util.Arrays;
import java.util.List;
import org.strokewatch.detection.signal.Motion;

/**
 * Measures some features over a window that slides along one wrist's samples. Learning and classifying both read them
 * here. For one thread; nothing is allocated after construction.
 *
 * <p>Samples are joined by straight lines, and a tick is the mean of that line over its sixteenth of a second. This
 * fills in a slow sensor, smooths a fast one, and takes jitter in its stride.
 */
public final class FeatureWindows {
    /** Raw x, y and z, then gravity's. Body acceleration is their difference. */
    private static final int INPUTS = 2 * AXES;

    private final Feature[] features;
    private final Windowing windowing;
    private final double[] values;
    /** Each channel's latest ticks, as a ring whose oldest is at {@link #next}. */
    private final double[][] rings;

    private final double[][] window;
    private final double[] sample = new double[INPUTS];
    /** The line's value at {@link #reachedS}. */
    private final double[] reached = new double[INPUTS];
    /** The area under the line since the tick began. */
    private final double[] areas = new double[INPUTS];

    private double reachedS = Double.NaN;
    private double tickEndS;
    private int next;
    private int ticksToGo;

    public FeatureWindows(List<Feature> features, Windowing windowing) {
        this.features = features.toArray(Feature[]::new);
        this.windowing = windowing;
        values = new double[this.features.length];
        rings = new double[Signal.CHANNELS][windowing.length()];
        window = new double[Signal.CHANNELS][windowing.length()];
    }

    /**
     * Takes the next sample that the gate admitted, and says whether there are new {@link #values}. A sample that
     * completes several windows, as one at 10 Hz can with a shift of 1, gives the last.
     */
    public boolean add(Motion motion) {
        sample[0] = motion.x();
        sample[1] = motion.y();
        sample[2] = motion.z();
        sample[AXES] = motion.gravityX();
        sample[AXES + 1] = motion.gravityY();
        sample[AXES + 2] = motion.gravityZ();
        double timeS = motion.timeS();
        if (!(timeS > reachedS && timeS - reachedS <= windowing.lengthS())) {
            begin(timeS);
            return false;
        }
        boolean ready = false;
        for (; tickEndS <= timeS; tickEndS += TICK_S) {
            follow(tickEndS, timeS);
            endTick();
            if (--ticksToGo == 0) {
                ticksToGo = windowing.shift();
                measure();
                ready = true;
            }
        }
        if (reachedS < timeS) {
            follow(timeS, timeS);
        }
        return ready;
    }

    /** Forgets the signal so far, as after a gap. The next values come a whole window later. */
    public void restart() {
        reachedS = Double.NaN;
    }

    /** The latest window's features, in the order given, without a copy: the next window overwrites them. */
    public double[] values() {
        return values;
    }

    private void begin(double timeS) {
        System.arraycopy(sample, 0, reached, 0, INPUTS);
        Arrays.fill(areas, 0);
        reachedS = timeS;
        tickEndS = timeS + TICK_S;
        ticksToGo = windowing.length();
    }

    /** Follows the line towards the latest sample as far as a time. */
    private void follow(double untilS, double sampleS) {
        double stepS = untilS - reachedS;
        double share = stepS / (sampleS - reachedS);
        for (int i = 0; i < INPUTS; i++) {
            double rise = share * (sample[i] - reached[i]);
            areas[i] += stepS * (reached[i] + rise / 2);
            reached[i] += rise;
        }
        reachedS = untilS;
    }

    private void endTick() {
        put(Signal.RAW, areas[0], areas[1], areas[2]);
        put(Signal.GRAVITY, areas[AXES], areas[AXES + 1], areas[AXES + 2]);
        put(Signal.BODY, areas[0] - areas[AXES], areas[1] - areas[AXES + 1], areas[2] - areas[AXES + 2]);
        Arrays.fill(areas, 0);
        next = (next + 1) % windowing.length();
    }

    private void put(Signal signal, double areaX, double areaY, double areaZ) {
        rings[signal.channel(0)][next] = areaX / TICK_S;
        rings[signal.channel(1)][next] = areaY / TICK_S;
        rings[signal.channel(2)][next] = areaZ / TICK_S;
        rings[signal.channel(Signal.SIZE)][next] = Math.sqrt(areaX * areaX + areaY * areaY + areaZ * areaZ) / TICK_S;
    }

    private void measure() {
        int older = windowing.length() - next;
        for (int channel = 0; channel < Signal.CHANNELS; channel++) {
            System.arraycopy(rings[channel], next, window[channel], 0, older);
            System.arraycopy(rings[channel], 0, window[channel], older, next);
        }
        for (int i = 0; i < features.length; i++) {
            values[i] = features[i].of(window);
        }
    }
}
