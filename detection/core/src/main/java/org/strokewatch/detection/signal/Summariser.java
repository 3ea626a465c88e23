package org.strokewatch.detection.signal;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Folds one wrist's samples into {@link Second}s. A second is handed on when a later one begins, or at {@link #flush}.
 */
public final class Summariser {
    /** The rate of the papers' bracelets and of the nights on which {@link Second#MOVING_G} was set. */
    private static final int TICKS_PER_S = 16;
    /** Half a second at the lowest rate. */
    private static final int FEWEST_SAMPLES = 5;

    private static final double SHORTEST_SPAN_S = 0.39;

    private final boolean withBody;
    private final Consumer<Second> next;
    private final Axis x = new Axis();
    private final Axis y = new Axis();
    private final Axis z = new Axis();
    private final NoiseFloor floor = new NoiseFloor();
    private @Nullable Second previous;
    private long index;
    private double tickEndS;
    private int tickSamples;
    private int samples;
    private double firstS;
    private double lastS;
    private double squareSum;
    private double bodySum;

    /** @param withBody whether to work out {@link Second#bodyG}, which costs a square root for each sample */
    public Summariser(boolean withBody, Consumer<Second> next) {
        this.withBody = withBody;
        this.next = next;
    }

    /** Takes a sample. If its time is not later than the last, {@link #flush} must come first. */
    public void add(Motion motion) {
        double timeS = motion.timeS();
        if (samples == 0 || timeS >= index + 1) {
            flush();
            begin(timeS);
        }
        if (timeS >= tickEndS) {
            endTick();
            tickEndS = (Math.floor(timeS * TICKS_PER_S) + 1) / TICKS_PER_S;
        }
        floor.change(x.add(motion.x()));
        floor.change(y.add(motion.y()));
        floor.change(z.add(motion.z()));
        squareSum += motion.x() * motion.x() + motion.y() * motion.y() + motion.z() * motion.z();
        bodySum += withBody ? motion.bodyG() : Double.NaN;
        tickSamples++;
        samples++;
        lastS = timeS;
    }

    /** Ends the second in hand. */
    public void flush() {
        endTick();
        int count = samples;
        samples = 0;
        if (count == 0) {
            return;
        }
        boolean handedOn = previous != null && previous.index() == index; // flushed early, and the samples went on
        boolean whole = !handedOn && count >= FEWEST_SAMPLES && lastS - firstS >= SHORTEST_SPAN_S;
        double meanSquare = (x.sum * x.sum + y.sum * y.sum + z.sum * z.sum) / count / count;
        Direction down = Direction.of(x.sum, y.sum, z.sum);
        double rangeG = Math.max(x.high - x.low, Math.max(y.high - y.low, z.high - z.low));
        double spreadG = Math.sqrt(Math.max(0, squareSum / count - meanSquare));
        if (whole) {
            double scatter = x.scatter() + y.scatter() + z.scatter();
            floor.second(rangeG, spreadG, scatter > 1e-9 ? (x.jumps + y.jumps + z.jumps) / scatter : 0);
        }
        Second second = new Second(
                index,
                lastS,
                count,
                whole,
                rangeG,
                spreadG,
                bodySum / count,
                down,
                previous != null && previous.index() == index - 1 ? down.degreesTo(previous.down()) : 0,
                floor.noiseG(),
                floor.movingG());
        if (whole) {
            previous = second;
        }
        next.accept(second);
    }

    private void begin(double timeS) {
        index = (long) Math.floor(timeS);
        firstS = timeS;
        tickEndS = timeS;
        squareSum = 0;
        bodySum = 0;
        x.clear();
        y.clear();
        z.clear();
    }

    private void endTick() {
        if (tickSamples > 0) {
            double perSample = 1.0 / tickSamples;
            x.endTick(perSample);
            y.endTick(perSample);
            z.endTick(perSample);
            tickSamples = 0;
        }
    }

    private static final class Axis {
        double tickSum;
        double sum;
        double low;
        double high;
        /** The squares of the changes from tick to tick, added up. */
        double jumps;

        private double latest = Double.NaN;
        private double lastMean;
        private int ticks;
        private double meanSum;
        private double meanSquareSum;

        /** Returns the change from the last sample. */
        double add(double value) {
            double change = value - latest;
            latest = value;
            tickSum += value;
            return change;
        }

        /** The squares of the ticks' distances from their mean, added up. */
        double scatter() {
            return meanSquareSum - meanSum * meanSum / ticks;
        }

        void endTick(double perSample) {
            double mean = tickSum * perSample;
            low = Math.min(low, mean);
            high = Math.max(high, mean);
            jumps += ticks++ == 0 ? 0 : (mean - lastMean) * (mean - lastMean);
            lastMean = mean;
            meanSum += mean;
            meanSquareSum += mean * mean;
            sum += tickSum;
            tickSum = 0;
        }

        void clear() {
            sum = 0;
            jumps = 0;
            ticks = 0;
            meanSum = 0;
            meanSquareSum = 0;
            low = Double.POSITIVE_INFINITY;
            high = Double.NEGATIVE_INFINITY;
        }
    }
}
