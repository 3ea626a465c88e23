package org.strokewatch.detection.fall;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Consumer;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.fall.Impact.Setting;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Finds the blows at either wrist and measures each, 3.4 s later or when the samples stop. Neither wrist waits for the
 * other. For one thread; memory is constant, and a quiet sample is only stored and compared.
 */
public final class ImpactFinder implements SampleSink {
    /** Softer than nearly all of the recorded falls. */
    private static final double SOFTEST_G = 1.6;
    /** A harder blow within this time replaces the one before. */
    private static final double SAME_BLOW_S = 1.5;
    /** What a wrist feels of the other through the mattress: well below the jolt of a recorded fall. */
    private static final double UNSTIRRED_G = 0.05;

    private final Consumer<Impact> impacts;
    private final Watch left = new Watch(Side.LEFT);
    private final Watch right = new Watch(Side.RIGHT);

    public ImpactFinder(Consumer<Impact> impacts) {
        this.impacts = impacts;
    }

    /** Takes any sample; those that cannot be used are dropped. */
    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        watch(side).sample(timeS, x, y, z);
    }

    /** Takes one wrist's next second, which tells what went before a blow. */
    public void second(Side side, WristSecond second) {
        Watch watch = watch(side);
        watch.repose.add(second);
        watch.asleep = second.asleep();
    }

    /** Measures the blows after which this wrist's samples stopped. More samples may follow. */
    public void finish(Side side) {
        watch(side).finish();
    }

    private Watch watch(Side side) {
        return side == Side.LEFT ? left : right;
    }

    private record Blow(double timeS, double squareG, boolean asleep, boolean lying) {}

    private final class Watch {
        final Side side;
        final Gate gate = new Gate();
        final Trace trace = new Trace(this::point);
        final Repose repose = new Repose();
        /** Three at most, since they are {@link #SAME_BLOW_S} apart. */
        final ArrayDeque<Blow> waiting = new ArrayDeque<>();

        boolean asleep;
        double latestS = Double.NEGATIVE_INFINITY;

        Watch(Side side) {
            this.side = side;
        }

        void sample(double timeS, double x, double y, double z) {
            if (gate.admit(timeS, x, y, z) == Gate.Verdict.DROP) {
                return;
            }
            if (timeS < latestS) { // the clock was set back
                finish();
                trace.clear();
            }
            latestS = timeS;
            trace.add(timeS, x, y, z);
        }

        void finish() {
            trace.flush();
            while (!waiting.isEmpty()) {
                measure(waiting.removeFirst());
            }
        }

        private void point(double timeS, double squareG) {
            while (!waiting.isEmpty() && timeS - waiting.getFirst().timeS() >= Window.AFTER_S) {
                measure(waiting.removeFirst());
            }
            if (squareG < SOFTEST_G * SOFTEST_G) {
                return;
            }
            if (!waiting.isEmpty() && timeS - waiting.getLast().timeS() <= SAME_BLOW_S) {
                if (squareG <= waiting.getLast().squareG()) {
                    return;
                }
                waiting.removeLast();
            }
            waiting.addLast(new Blow(timeS, squareG, asleep, repose.lyingAt(timeS)));
        }

        private void measure(Blow blow) {
            Window window = trace.around(blow.timeS());
            impacts.accept(new Impact(
                    side,
                    blow.timeS(),
                    latestS,
                    window.peakG(),
                    Feature.lastingTurnDeg(window),
                    !window.has(1, Window.AFTER_S),
                    blow.asleep(),
                    setting(blow),
                    Arrays.stream(Feature.values())
                            .map(feature -> feature.of(window))
                            .toList()));
        }

        /** A wrist that is missing, or too far behind, says nothing against a fall. */
        private Setting setting(Blow blow) {
            if (!blow.lying()) {
                return Setting.UP;
            }
            Window other = watch(side.other()).trace.around(blow.timeS());
            return other.covers(-1, 1) && other.joltG(-1, 1) < UNSTIRRED_G ? Setting.LYING_ONE_ARM : Setting.LYING;
        }
    }
}
