package org.strokewatch.detection.asymmetry;

import java.util.function.Consumer;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.wrist.Pairing;

/**
 * Works out an {@link Asymmetry} for each 10 minutes of the shared clock, from the seconds that both wrists have. A
 * window gives nothing unless those are more than half of it and an arm moved in them: missing data is not weakness,
 * and two still arms would only compare their sensors.
 *
 * <p>For one thread. It keeps about 250 kB, and allocates only at the end of a window.
 */
public final class AsymmetryMeter implements SampleSink {
    private static final long WINDOW_S = 10 * 60;

    private final Consumer<Asymmetry> listener;
    private final FilteredWrist[] wrists = {new FilteredWrist(), new FilteredWrist()};
    private final ArmWindow left = new ArmWindow();
    private final ArmWindow right = new ArmWindow();
    private final RecentWindows recent = new RecentWindows();
    private long startS;
    private long lastIndex = FilteredSecond.NONE;
    private int bothS;

    public AsymmetryMeter(Consumer<Asymmetry> listener) {
        this.listener = listener;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        FilteredSecond own = wrists[side.ordinal()].add(timeS, x, y, z);
        if (own == null) {
            return;
        }
        FilteredSecond other = wrists[side.other().ordinal()].waiting(own.index);
        if (other != null) {
            add(side == Side.LEFT ? own : other, side == Side.LEFT ? other : own);
        } else if (own.index > startS + WINDOW_S + Pairing.LONGEST_LAG_S) {
            finish(); // the other wrist has stopped
        }
    }

    /** Ends the window in hand. */
    public void finish() {
        if (bothS == 0) {
            return;
        }
        ArmWindow.Totals leftTotals = left.take();
        ArmWindow.Totals rightTotals = right.take();
        boolean enough = bothS > WINDOW_S / 2;
        bothS = 0;
        if (enough && (leftTotals.moved() || rightTotals.moved())) {
            listener.accept(recent.add(startS, lastIndex + 1, leftTotals, rightTotals));
        }
    }

    private void add(FilteredSecond leftSecond, FilteredSecond rightSecond) {
        long index = leftSecond.index;
        if (index <= lastIndex || index >= startS + WINDOW_S) {
            finish();
        }
        startS = Math.floorDiv(index, WINDOW_S) * WINDOW_S;
        left.add(leftSecond, index == lastIndex + 1);
        right.add(rightSecond, index == lastIndex + 1);
        leftSecond.index = FilteredSecond.NONE;
        rightSecond.index = FilteredSecond.NONE;
        lastIndex = index;
        bothS++;
    }
}
