package org.strokewatch.detection.trend;

import java.util.function.Consumer;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.asymmetry.AsymmetryMeter;
import org.strokewatch.detection.wrist.StrokeDetector;
import org.strokewatch.detection.wrist.WristSecond;

/** All that a detection works out for people to look at, and for no decision: minutes and asymmetry. For one thread. */
public final class Trends implements SampleSink {
    private final AsymmetryMeter asymmetry;
    private final Minutes minutes;

    public Trends(Consumer<Minute> minuteListener, Consumer<Asymmetry> asymmetryListener) {
        asymmetry = new AsymmetryMeter(asymmetryListener);
        minutes = new Minutes(minuteListener);
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        asymmetry.sample(side, timeS, x, y, z);
    }

    /** Takes one wrist's second, before it is paired. */
    public void second(Side side, WristSecond second) {
        minutes.second(side, second);
    }

    /** Notes a second that both wrists had, once the detector has seen it. */
    public void paired(long index, StrokeDetector strokes) {
        minutes.paired(index, strokes.evidence(Side.LEFT), strokes.evidence(Side.RIGHT));
    }

    /** Hands on what is unfinished. */
    public void finish() {
        minutes.finish();
        asymmetry.finish();
    }
}
