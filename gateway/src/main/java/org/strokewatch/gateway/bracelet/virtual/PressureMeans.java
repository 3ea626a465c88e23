package org.strokewatch.gateway.bracelet.virtual;

import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/**
 * Passes samples on as they are, and air pressure as a bracelet sends it: the mean of each second, stamped at the
 * second's middle, once the second is over. Its input is in order of time. For one thread.
 */
final class PressureMeans implements SampleSink {
    private static final Side[] SIDES = Side.values();

    private final SampleSink next;
    private final double[] sumsHpa = new double[SIDES.length];
    private final int[] readings = new int[SIDES.length];
    private double secondS;

    PressureMeans(SampleSink next) {
        this.next = next;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        advanceTo(timeS);
        next.sample(side, timeS, x, y, z);
    }

    @Override
    public void pressure(Side side, double timeS, double hectopascals) {
        advanceTo(timeS);
        sumsHpa[side.ordinal()] += hectopascals;
        readings[side.ordinal()]++;
    }

    /** Passes on the means of the second in hand. */
    void endSecond() {
        for (Side side : SIDES) {
            int i = side.ordinal();
            if (readings[i] > 0) {
                next.pressure(side, secondS + 0.5, sumsHpa[i] / readings[i]);
                sumsHpa[i] = 0;
                readings[i] = 0;
            }
        }
    }

    private void advanceTo(double timeS) {
        if (timeS >= secondS + 1) {
            endSecond();
            secondS = Math.floor(timeS);
        }
    }
}
