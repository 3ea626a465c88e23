package org.strokewatch.detection.asymmetry;

import static org.strokewatch.detection.asymmetry.FilteredSecond.RATE_HZ;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.wrist.Pairing;

/**
 * Interpolates one wrist's samples onto an even grid of the shared clock, filters them, and keeps the latest whole
 * seconds until the other wrist catches up. The grid makes one filter right for any rate, however it drifts or jitters.
 * Nothing is interpolated across a gap.
 */
final class FilteredWrist {
    private final FilteredSecond[] seconds = new FilteredSecond[Pairing.LONGEST_LAG_S + 2];
    private final Gate gate = new Gate();
    private final Channel x = new Channel();
    private final Channel y = new Channel();
    private final Channel z = new Channel();
    private final Channel resultant = new Channel();
    private double lastS = Double.NEGATIVE_INFINITY;
    // The next point of the grid, and whether its second has had all the points before it.
    private long second;
    private int tick;
    private boolean whole;

    FilteredWrist() {
        Arrays.setAll(seconds, i -> new FilteredSecond());
    }

    /** Returns the second that this sample completes, if it completes one. */
    @Nullable
    FilteredSecond add(double timeS, double xG, double yG, double zG) {
        Gate.Verdict verdict = gate.admit(timeS, xG, yG, zG);
        if (verdict == Gate.Verdict.DROP) {
            return null;
        }
        boolean restart = verdict == Gate.Verdict.RESTART;
        x.add(xG, restart);
        y.add(yG, restart);
        z.add(zG, restart);
        resultant.add(Math.sqrt(xG * xG + yG * yG + zG * zG), restart);
        FilteredSecond completed = null;
        if (restart) {
            restart(timeS);
        } else {
            completed = fillUntil(timeS);
        }
        lastS = timeS;
        return completed;
    }

    /** That second, if it is whole, still kept and not yet used. */
    @Nullable
    FilteredSecond waiting(long index) {
        return slot(index).index == index ? slot(index) : null;
    }

    private void restart(double timeS) {
        if (timeS < lastS) {
            for (FilteredSecond beforeTheClockWasSetBack : seconds) {
                beforeTheClockWasSetBack.index = FilteredSecond.NONE;
            }
        }
        long point = (long) Math.ceil(timeS * RATE_HZ);
        second = Math.floorDiv(point, RATE_HZ);
        tick = Math.floorMod(point, RATE_HZ);
        whole = tick == 0;
    }

    /** The gate lets no step reach a second, so at most one is completed. */
    private @Nullable FilteredSecond fillUntil(double timeS) {
        FilteredSecond completed = null;
        FilteredSecond filling = slot(second);
        for (double pointS = pointS(); pointS <= timeS; pointS = pointS()) {
            double share = (pointS - lastS) / (timeS - lastS);
            filling.index = FilteredSecond.NONE;
            filling.x[tick] = x.filteredAt(share);
            filling.y[tick] = y.filteredAt(share);
            filling.z[tick] = z.filteredAt(share);
            filling.resultant[tick] = resultant.filteredAt(share);
            if (++tick == RATE_HZ) {
                if (whole) {
                    filling.index = second;
                    completed = filling;
                }
                filling = slot(++second);
                tick = 0;
                whole = true;
            }
        }
        return completed;
    }

    private double pointS() {
        return second + (double) tick / RATE_HZ;
    }

    private FilteredSecond slot(long index) {
        return seconds[Math.floorMod(index, seconds.length)];
    }

    /** One signal between its last two samples. */
    private static final class Channel {
        private final HighPass filter = new HighPass(RATE_HZ);
        private double from;
        private double to;

        void add(double value, boolean restart) {
            from = to;
            to = value;
            if (restart) {
                filter.restart(value);
            }
        }

        double filteredAt(double share) {
            return filter.next(from + share * (to - from));
        }
    }
}
