package org.strokewatch.gateway.bracelet.protocol;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;

/**
 * Hands one wrist's readings of air pressure to the listener once each, however often they come; the live ones in order
 * of time. A reading is known by the bracelet's clock. It asks for nothing, so no sample waits for it. For one thread.
 */
final class PressureStream {
    /** The live readings of as long as a backlog is waited for, and as many late ones. */
    private static final int REMEMBERED = 2 * Bracelets.BACKLOG_S;

    private final Side side;
    private final Bracelets.Listener listener;
    private final Set<Long> handedOn = new LinkedHashSet<>();
    private double lastLiveS = Double.NEGATIVE_INFINITY;

    PressureStream(Side side, Bracelets.Listener listener) {
        this.side = side;
        this.listener = listener;
    }

    /** The bracelet's clock has started again. */
    void rebooted() {
        handedOn.clear();
    }

    /** @param place gives the gateway's time at a reading of the bracelet's clock, or NaN if that is not wanted */
    void take(Frame.Pressure frame, LongToDoubleFunction place) {
        for (int i = 0; i < frame.readings().size(); i++) {
            int reading = frame.readings().get(i);
            long clockMs = frame.clockMsOf(i);
            if (reading == Frame.Pressure.NONE || handedOn.contains(clockMs)) {
                continue;
            }
            double timeS = place.applyAsDouble(clockMs);
            if (frame.backlog() ? !Double.isNaN(timeS) : timeS > lastLiveS) {
                lastLiveS = frame.backlog() ? lastLiveS : timeS;
                remember(clockMs);
                listener.pressure(side, timeS, reading / Frame.Pressure.PER_HPA, frame.backlog());
            }
        }
    }

    private void remember(long clockMs) {
        handedOn.add(clockMs);
        if (handedOn.size() > REMEMBERED) {
            handedOn.remove(handedOn.iterator().next());
        }
    }
}
