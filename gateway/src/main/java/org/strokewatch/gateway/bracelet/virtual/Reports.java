package org.strokewatch.gateway.bracelet.virtual;

import java.util.EnumMap;
import java.util.Map;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Report;

/** Reports as a real bracelet does: before its first sample, on any change and at intervals. */
final class Reports {
    private static final double INTERVAL_S = 10;

    private final Map<Side, Report> last = new EnumMap<>(Side.class);
    private final double[] dueS = new double[Side.values().length];

    void sendIfDue(Bracelets.Listener listener, Side side, double timeS, Report report) {
        if (timeS >= dueS[side.ordinal()] || !report.equals(last.get(side))) {
            dueS[side.ordinal()] = timeS + INTERVAL_S;
            last.put(side, report);
            listener.report(side, report);
        }
    }
}
