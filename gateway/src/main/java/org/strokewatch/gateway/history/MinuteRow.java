package org.strokewatch.gateway.history;

import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;

/**
 * One minute as it is kept.
 *
 * @param bothS the seconds that both wrists had, in which a stroke was looked for
 * @param asleepS those of them in which the wearer seemed asleep
 * @param angleDeg the asymmetry of the last 4 hours, if one of its windows ended in this minute
 * @param weakSide the arm that this asymmetry finds weak, if any
 */
record MinuteRow(
        Stamp stamp,
        Arm left,
        Arm right,
        int bothS,
        int asleepS,
        @Nullable Double angleDeg,
        @Nullable Side weakSide) {

    /** One arm over any stretch of time. All three are sums over its seconds. */
    record Arm(int dataS, int movingS, long effortMg) {
        static final Arm NONE = new Arm(0, 0, 0);

        static Arm of(Minute.Arm arm) {
            return new Arm(arm.dataS(), arm.movingS(), Math.round(arm.effortG() * 1000 * arm.dataS()));
        }

        Arm plus(Arm other) {
            return new Arm(dataS + other.dataS, movingS + other.movingS, effortMg + other.effortMg);
        }
    }

    static MinuteRow empty(Stamp stamp) {
        return new MinuteRow(stamp, Arm.NONE, Arm.NONE, 0, 0, null, null);
    }

    MinuteRow plus(Minute part) {
        return new MinuteRow(
                stamp,
                left.plus(Arm.of(part.left())),
                right.plus(Arm.of(part.right())),
                bothS + part.bothS(),
                asleepS + (part.asleep() ? part.bothS() : 0),
                angleDeg,
                weakSide);
    }

    MinuteRow with(Asymmetry asymmetry) {
        Side weak = asymmetry.weakSide().orElse(null);
        return new MinuteRow(
                stamp, left, right, bothS, asleepS, asymmetry.average().meanDeg(), weak);
    }

    MinuteRow at(Stamp other) {
        return new MinuteRow(other, left, right, bothS, asleepS, angleDeg, weakSide);
    }
}
