package org.strokewatch.gateway.bracelet.protocol;

import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;

/**
 * Hands one wrist's samples to the listener once each, on the gateway's clock: the live ones in order, and the backlog
 * as it fills the holes between them. What was taken before the first contact is not fetched. Air pressure is placed
 * on the same clock. For one thread.
 */
final class SampleStream {
    /** Beyond a full batch and a few retries at the slowest connection interval. A later frame is not live. */
    private static final double MAX_DELAY_S = 5;
    /** Keeps times rising while the alignment steps back after a delayed first frame. */
    private static final double MIN_STEP_S = 0.001;
    /** A connection's first frame may have been slow. The backlog waits this long for a quicker one to place it by. */
    private static final double ALIGNING_S = 4;

    private final Side side;
    private final Bracelets.Listener listener;
    private final PressureStream pressure;
    private Backlog backlog = new Backlog(-1);
    private Sequence sequence = new Sequence(0);
    private ClockAlignment alignment = new ClockAlignment();
    private boolean worn;
    private boolean reconnected;
    private boolean sameClock;
    /** One past the last live sample that was handed on. */
    private long handedOn;

    private long returnedAt;
    private double alignedS = Double.NEGATIVE_INFINITY;
    private long lastClockMs;
    private double lastS = Double.NEGATIVE_INFINITY;

    SampleStream(Side side, Bracelets.Listener listener) {
        this.side = side;
        this.listener = listener;
        this.pressure = new PressureStream(side, listener);
    }

    /** Starts afresh from the first status of a connection or a boot, trusting nothing of the clocks' offset. */
    void restart(Frame.Status status) {
        if (status.boot() != backlog.boot() || status.nextSequence() < handedOn) {
            backlog = new Backlog(status.boot());
            handedOn = lastS == Double.NEGATIVE_INFINITY ? status.nextSequence() : 0;
            sameClock = false;
            pressure.rebooted();
        }
        sequence = new Sequence(status.nextSequence());
        alignment = new ClockAlignment();
        reconnected = true;
    }

    void status(Frame.Status status) {
        worn = status.worn() && !status.charging();
        backlog.status(status);
    }

    /** The Resend or Release that is due, if any. */
    @Nullable
    Command due(double nowS) {
        return reconnected || nowS < alignedS ? null : backlog.due(handedOn, nowS);
    }

    /** Returns whether anything in the batch was new and live. */
    boolean live(Frame.Samples batch, double nowS) {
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
        long first = sequence.next() - count;
        // A bracelet sends no backlog of the time that it is off the arm.
        if (first > handedOn && (worn || reconnected)) {
            backlog.missed(handedOn, first, gapBefore(batch.clockMs(), Math.max(firstS, lastS + MIN_STEP_S)));
        }
        if (reconnected) {
            returnedAt = first;
            alignedS = nowS + ALIGNING_S;
        } else if (nowS < alignedS) {
            backlog.realign(returnedAt, alignment);
        }
        for (int i = repeated; i < count; i++) {
            Frame.Reading reading = batch.readings().get(i);
            lastS = Math.max(firstS + i * batch.periodS(), lastS + MIN_STEP_S);
            listener.sample(side, lastS, g(reading.x()), g(reading.y()), g(reading.z()), batch.vibrating());
        }
        handedOn = sequence.next();
        lastClockMs = batch.clockMs() + Math.round(spanS * 1000);
        sameClock = true;
        reconnected = false;
        listener.settled(side, backlog.settledS(lastS));
        return true;
    }

    void late(Frame.Samples batch, double nowS) {
        long first = sequence.before(batch.sequence());
        int count = batch.readings().size();
        backlog.answered(first + count, nowS);
        boolean any = false;
        for (int i = 0; i < count; i++) {
            double timeS = backlog.fill(first + i, batch.clockMs(), i * batch.periodS());
            if (!Double.isNaN(timeS)) {
                Frame.Reading reading = batch.readings().get(i);
                listener.backlog(side, timeS, g(reading.x()), g(reading.y()), g(reading.z()), batch.vibrating());
                any = true;
            }
        }
        if (any) {
            listener.settled(side, backlog.settledS(lastS));
        }
    }

    void pressure(Frame.Pressure frame, double nowS) {
        if (reconnected) {
            return; // only a live sample can tell how the clocks stand
        }
        if (frame.backlog()) {
            backlog.answering(nowS);
            pressure.take(frame, backlog::place);
        } else if (worn) {
            pressure.take(frame, clockMs -> {
                double timeS = alignment.gatewayS(clockMs);
                return timeS <= nowS && nowS - timeS <= MAX_DELAY_S ? timeS : Double.NaN;
            });
        }
    }

    private Gap gapBefore(long clockMs, double timeS) {
        return new Gap(lastS, timeS, clockMs, sameClock ? (int) (clockMs - lastClockMs) : 0);
    }

    private static double g(int reading) {
        return reading / Frame.Reading.PER_G;
    }
}
