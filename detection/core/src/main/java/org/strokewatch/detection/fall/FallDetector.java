package org.strokewatch.detection.fall;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.detection.signal.Second;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Finds a fall at either wrist: an impact, after which the wrist comes to rest in another position. It uses only sizes
 * and angles, so the axes' directions do not matter, and it decides within 4 seconds of the impact. Its limits are
 * round figures, not fitted ones.
 */
public final class FallDetector {
    private static final double IMPACT_G = 2.5;
    /** A sleeper's arm that drops on the mattress also stops dead, so it must hit harder. */
    private static final double IMPACT_ASLEEP_G = 3.5;

    private static final int SETTLING_S = 3;
    /** Less than the swing of a slow walk. */
    private static final double SETTLED_G = 0.12;

    private static final double TURN_DEG = 30;
    /** Impacts closer than this, at either wrist, are one fall. */
    private static final double SAME_FALL_S = 10;
    /** A bracelet may break in the fall. If nothing follows an impact this hard, the impact alone is enough. */
    private static final double IMPACT_ALONE_G = 3.5;

    private final Consumer<Suspicion> suspicions;
    private final Watch left = new Watch(Side.LEFT);
    private final Watch right = new Watch(Side.RIGHT);
    private double lastFallS = Double.NEGATIVE_INFINITY;

    public FallDetector(Consumer<Suspicion> suspicions) {
        this.suspicions = suspicions;
    }

    /** Takes one wrist's next second, without waiting for the other's. */
    public void second(Side side, WristSecond second) {
        (side == Side.LEFT ? left : right).add(second);
    }

    /** Judges an impact after which this wrist's samples stopped. */
    public void finish(Side side) {
        Watch watch = side == Side.LEFT ? left : right;
        watch.decide(watch.latestS);
    }

    private record Impact(Second second, Second before, boolean asleep) {}

    private final class Watch {
        final Side side;
        double latestS;

        @Nullable
        Second latest;

        @Nullable
        Second previous;

        @Nullable
        Impact impact;

        Watch(Side side) {
            this.side = side;
        }

        void add(WristSecond next) {
            Second second = next.motion();
            latestS = second.endS();
            if (latest != null && Math.abs(second.index() - latest.index()) > SETTLING_S) {
                decide(second.endS());
                latest = null;
                previous = null;
            }
            double hardEnoughG = next.asleep() ? IMPACT_ASLEEP_G : IMPACT_G;
            if (second.peakG()
                    >= (impact == null ? hardEnoughG : impact.second().peakG())) {
                // Two seconds earlier, the fall had not begun.
                impact = new Impact(
                        second, previous != null ? previous : latest != null ? latest : second, next.asleep());
            }
            if (second.whole()) {
                previous = latest;
                latest = second;
            }
            if (impact != null && second.index() - impact.second().index() >= SETTLING_S) {
                decide(second.endS());
            }
        }

        void decide(double nowS) {
            Impact hit = impact;
            impact = null;
            if (hit == null || Math.abs(hit.second().endS() - lastFallS) <= SAME_FALL_S) {
                return;
            }
            if (latest == null || latest.index() <= hit.second().index()) {
                if (hit.second().peakG() >= IMPACT_ALONE_G) {
                    raise(hit, nowS, "its bracelet then fell silent");
                }
                return;
            }
            long turnDeg = Math.round(hit.before().down().degreesTo(latest.down()));
            boolean settled = latest.spreadG() < SETTLED_G || (previous != null && previous.spreadG() < SETTLED_G);
            if (settled && turnDeg >= TURN_DEG) {
                raise(hit, nowS, "came to rest turned by " + turnDeg + " degrees");
            }
        }

        private void raise(Impact hit, double nowS, String sequel) {
            lastFallS = hit.second().endS();
            String evidence = String.format(
                    Locale.ROOT,
                    "The %s wrist felt an impact of %.1f g and %s.",
                    side.label(),
                    hit.second().peakG(),
                    sequel);
            suspicions.accept(new Suspicion(
                    Suspicion.Kind.FALL, nowS, Optional.of(side), OptionalDouble.empty(), hit.asleep(), evidence));
        }
    }
}
