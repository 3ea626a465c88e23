package org.strokewatch.detection.activity;

import org.strokewatch.detection.signal.Motion;

/**
 * Whether a wrist's last 1.5 s could be steps. Walking passes a fall check, so it is not enough that a model finds it
 * the likeliest activity. The papers have no such test. For one thread; nothing is allocated.
 */
public final class Steps {
    /** The middling bounce of a walk is at least this. The gentlest of the fitting subjects' have 0.035 g. */
    static final double LEAST_WALK_G = 0.02;
    /**
     * A walk's calmest frame has this share of its liveliest's bounce, whereas a turn in bed comes in bursts. On the
     * fitting subjects it costs 1 to 3% of walking.
     */
    private static final double LEAST_EVENNESS = 0.12;

    private final SaxWindows windows = new SaxWindows(Spelling.FOREARM);
    private boolean possible;

    /** Judges a window of {@link SaxWindows} that holds sorted levels of bounce. */
    static boolean in(double[] window) {
        return window[(Spelling.FRAMES - 1) / 2] >= LEAST_WALK_G
                && window[0] >= LEAST_EVENNESS * window[Spelling.FRAMES - 1];
    }

    public void add(Motion motion) {
        if (windows.add(motion)) {
            possible = in(windows.window());
        }
    }

    public void restart() {
        windows.restart();
        possible = false;
    }

    public boolean possible() {
        return possible;
    }
}
