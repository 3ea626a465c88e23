package org.strokewatch.learning.report;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** Lengths of time as the page words them. */
final class Spans {
    private static final long MINUTE_S = 60;
    private static final long HOUR_S = 3600;
    private static final long DAY_S = 24 * HOUR_S;
    /** As many labels as fit across a phone. */
    private static final int MOST_STEPS = 7;

    private Spans() {}

    /** In the two largest units: "9 h 11 min". */
    static String words(double seconds) {
        if (seconds < MINUTE_S) {
            return Html.number(seconds < 1 ? seconds : Math.round(seconds * 10) / 10.0) + " s";
        }
        long whole = Math.round(seconds);
        if (whole < HOUR_S) {
            return pair(whole / MINUTE_S, "min", whole % MINUTE_S, "s");
        }
        long minutes = Math.round(seconds / MINUTE_S);
        return minutes < 24 * 60
                ? pair(minutes / 60, "h", minutes % 60, "min")
                : pair(minutes / 60 / 24, "d", minutes / 60 % 24, "h");
    }

    /** A moment, as replay prints it: 3:34:00. */
    static String clock(double seconds) {
        long whole = (long) seconds;
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / HOUR_S, whole / MINUTE_S % 60, whole % MINUTE_S);
    }

    /** A round step between the labels of an axis this long. */
    static double step(double lengthS) {
        return DoubleStream.concat(
                        DoubleStream.of(1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800),
                        DoubleStream.concat(
                                DoubleStream.of(1, 2, 3, 6, 12).map(hours -> hours * HOUR_S),
                                DoubleStream.iterate(DAY_S, step -> 2 * step).limit(32)))
                .filter(step -> lengthS / step <= MOST_STEPS)
                .findFirst()
                .orElse(lengthS);
    }

    /** A label on an axis with that step, in the step's own unit. */
    static String label(double timeS, double stepS) {
        if (stepS < MINUTE_S) {
            return Math.round(timeS) + " s";
        }
        if (stepS < HOUR_S) {
            return Math.round(timeS / MINUTE_S) + " min";
        }
        return stepS < DAY_S ? Math.round(timeS / HOUR_S) + " h" : Math.round(timeS / DAY_S) + " d";
    }

    private static String pair(long large, String largeUnit, long small, String smallUnit) {
        return large + " " + largeUnit + (small == 0 ? "" : " " + small + " " + smallUnit);
    }
}
