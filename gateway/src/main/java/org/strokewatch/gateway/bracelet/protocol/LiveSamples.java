package org.strokewatch.gateway.bracelet.protocol;

import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.Bracelets;

/** Hands one wrist's live samples to the listener once each, in order, on the gateway's clock. For one thread. */
final class LiveSamples {
    /** Beyond a full batch and a few retries at the slowest connection interval. A later frame is not live. */
    private static final double MAX_DELAY_S = 5;
    /** Keeps times rising while the alignment steps back after a delayed first frame. */
    private static final double MIN_STEP_S = 0.001;

    private final Side side;
    private final Bracelets.Listener listener;
    private Sequence sequence = new Sequence(0);
    private ClockAlignment alignment = new ClockAlignment();
    private double lastS = Double.NEGATIVE_INFINITY;

    LiveSamples(Side side, Bracelets.Listener listener) {
        this.side = side;
        this.listener = listener;
    }

    /** Starts afresh from this sequence number, trusting nothing that was known of the bracelet's clock. */
    void restart(long nextSequence) {
        sequence = new Sequence(nextSequence);
        alignment = new ClockAlignment();
    }

    /** Returns whether anything in the batch was new and live. */
    boolean take(Frame.Samples batch, double nowS) {
        int count = batch.readings().size();
        int repeated = sequence.take(batch.sequence(), count);
        if (repeated == count) {
            return false;
        }
        double spanS = (count - 1) * batch.periodS();
        alignment.observe(batch.clockMs(), spanS, nowS);
        double firstS = alignment.gatewayS(batch.clockMs());
        if (nowS - (firstS + spanS) > MAX_DELAY_S) {
            return false;
        }
        for (int i = repeated; i < count; i++) {
            Frame.Reading reading = batch.readings().get(i);
            lastS = Math.max(firstS + i * batch.periodS(), lastS + MIN_STEP_S);
            listener.sample(side, lastS, g(reading.x()), g(reading.y()), g(reading.z()), batch.vibrating());
        }
        return true;
    }

    private static double g(int reading) {
        return reading / Frame.Reading.PER_G;
    }
}
