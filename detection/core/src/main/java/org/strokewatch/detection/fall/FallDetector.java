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
    /** A wrist that falls silent after an impact is judged on what it sent, once the other has sent this much. */
    private static final long SILENT_S = 10;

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
        Watch other = side == Side.LEFT ? right : left;
        if (++other.silentS > SILENT_S) {
            other.decide(second.motion().endS());
        }
    }

    /** Judges an impact that the input ended too soon after. */
    public void finish() {
        left.finish();
        right.finish();
    }

    private record Impact(Second second, Second before, boolean asleep) {}

    private final class Watch {
        final Side side;
        long silentS;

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
            silentS = 0;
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
            previous = latest;
            latest = second;
            if (impact != null && second.index() - impact.second().index() >= SETTLING_S) {
                decide(second.endS());
            }
        }

        void finish() {
            if (latest != null) {
                decide(latest.endS());
            }
        }

        void decide(double nowS) {
            Impact hit = impact;
            impact = null;
            if (hit == null || latest == null || previous == null) {
                return;
            }
            double turnDeg = hit.before().down().degreesTo(latest.down());
            boolean settled = Math.min(latest.spreadG(), previous.spreadG()) < SETTLED_G;
            if (settled && turnDeg >= TURN_DEG && Math.abs(hit.second().endS() - lastFallS) > SAME_FALL_S) {
                lastFallS = hit.second().endS();
                String evidence = String.format(
                        Locale.ROOT,
                        "The %s wrist felt an impact of %.1f g and came to rest turned by %.0f degrees.",
                        side.label(),
                        hit.second().peakG(),
                        turnDeg);
                suspicions.accept(new Suspicion(
                        Suspicion.Kind.FALL, nowS, Optional.of(side), OptionalDouble.empty(), hit.asleep(), evidence));
            }
        }
    }
}
