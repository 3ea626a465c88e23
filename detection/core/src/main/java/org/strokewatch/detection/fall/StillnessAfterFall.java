package org.strokewatch.detection.fall;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.detection.signal.Carrier;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Suspects an arm, or both, that has not moved at all since a fall, far sooner than the stroke detectors would. Villar
 * et al. (2015) propose the rule, a fall followed by nothing but rest, and give no times, so those here are choices.
 *
 * <p>It counts only seconds that both wrists have, and raises at most one suspicion for a fall. For one thread.
 */
public final class StillnessAfterFall {
    /** The body may still be sliding or rolling. */
    private static final int SETTLING_S = 6;
    /** After this the stroke detectors are left to it. */
    private static final int WATCH_S = 5 * 60;
    /** Past the end of a fall's check, so that someone who lies catching their breath has all of it to answer. */
    private static final int BOTH_STILL_S = Sequel.WATCH_S + 90;
    /** How long one arm must move without the other. Far more than it takes to reach the button. */
    private static final int ONE_ARM_S = 25;
    /** The same for someone who was lying down, and may be lying on the arm. */
    private static final int ONE_ARM_LYING_S = 60;

    private final Optional<Side> weakArm;
    private final Consumer<Suspicion> suspicions;
    /** When the fall that is being watched happened; not a number if none is. */
    private double fallS = Double.NaN;

    private boolean wasUp;
    private boolean wasAsleep;
    private final Recent leftMoved = new Recent();
    private final Recent rightMoved = new Recent();
    private int watchedS;
    private int leftMovedS;
    private int rightMovedS;

    /** An arm that was already weak is not suspected on its own. */
    public StillnessAfterFall(Optional<Side> weakArm, Consumer<Suspicion> suspicions) {
        this.weakArm = weakArm;
        this.suspicions = suspicions;
    }

    /** Starts to watch. */
    public void fell(Impact impact) {
        fallS = impact.timeS();
        wasUp = impact.setting() == Impact.Setting.UP;
        wasAsleep = impact.asleep();
        // A fall is known only after its quiet watch, whose seconds count too.
        double[] leftSeconds = leftMoved.around(fallS, SETTLING_S + 1, WATCH_S / 2);
        watchedS = leftSeconds.length;
        leftMovedS = Recent.countAbove(leftSeconds, 0);
        rightMovedS = Recent.countAbove(rightMoved.around(fallS, SETTLING_S + 1, WATCH_S / 2), 0);
    }

    /** Takes the same second of each wrist. */
    public void second(WristSecond left, WristSecond right) {
        leftMoved.add(left.index(), left.motion().moving() ? 1 : 0);
        rightMoved.add(left.index(), right.motion().moving() ? 1 : 0);
        double sinceS = left.index() - fallS;
        if (Math.abs(sinceS) > WATCH_S) {
            fallS = Double.NaN;
        } else if (sinceS >= SETTLING_S) {
            watchedS++;
            leftMovedS += left.motion().moving() ? 1 : 0;
            rightMovedS += right.motion().moving() ? 1 : 0;
            judge(Math.max(left.motion().endS(), right.motion().endS()));
        }
    }

    public void carry(Carrier carrier) {
        fallS = carrier.time("fall", fallS);
        wasUp = carrier.flag("was_up", wasUp);
        wasAsleep = carrier.flag("was_asleep", wasAsleep);
        watchedS = carrier.count("watched", watchedS);
        leftMovedS = carrier.count("left_moved", leftMovedS);
        rightMovedS = carrier.count("right_moved", rightMovedS);
    }

    private void judge(double nowS) {
        int movedS = Math.max(leftMovedS, rightMovedS);
        Side still = leftMovedS == 0 ? Side.LEFT : Side.RIGHT;
        if (leftMovedS > 0 && rightMovedS > 0) {
            fallS = Double.NaN;
        } else if (movedS == 0 && wasUp && watchedS >= BOTH_STILL_S) {
            // A sleeper lies still after a false fall too. After a real one, the unanswered check raises the alarm.
            String evidence = "Neither arm has moved in the " + watchedS + " seconds watched since a fall.";
            raise(Suspicion.Kind.NO_MOVEMENT, nowS, Optional.empty(), evidence);
        } else if (movedS >= (wasUp ? ONE_ARM_S : ONE_ARM_LYING_S) && !weakArm.equals(Optional.of(still))) {
            String evidence = "The " + still.label() + " arm has not moved since a fall, while the "
                    + still.other().label() + " moved for " + movedS + " seconds.";
            raise(Suspicion.Kind.ARM_WEAKNESS, nowS, Optional.of(still), evidence);
        }
    }

    /** The stroke may have begun well before the fall, so the fall's time is not given as the last normal one. */
    private void raise(Suspicion.Kind kind, double nowS, Optional<Side> side, String evidence) {
        fallS = Double.NaN;
        suspicions.accept(new Suspicion(kind, nowS, side, OptionalDouble.empty(), wasAsleep, evidence));
    }
}
