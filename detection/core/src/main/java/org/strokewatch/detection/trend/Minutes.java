package org.strokewatch.detection.trend;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.wrist.Pairing;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Folds both wrists' seconds into {@link Minute}s. A minute is handed on once both wrists have passed it, or one has
 * passed it by more than the other may lag. For one thread; at most three minutes are open.
 */
final class Minutes {
    private static final long MINUTE_S = 60;
    private static final long NEVER = Long.MIN_VALUE;

    private final Consumer<Minute> listener;
    private final TreeMap<Long, Tally> open = new TreeMap<>();
    private final long[] latest = {NEVER, NEVER};

    Minutes(Consumer<Minute> listener) {
        this.listener = listener;
    }

    /** Takes one wrist's second. */
    void second(Side side, WristSecond second) {
        if (!second.motion().whole()) {
            return;
        }
        if (second.index() < latest[side.ordinal()]) { // the clock was set back
            finish();
            Arrays.fill(latest, NEVER);
        }
        latest[side.ordinal()] = second.index();
        long passedS = Math.max(Math.min(latest[0], latest[1]), second.index() - Pairing.LONGEST_LAG_S);
        while (!open.isEmpty() && open.firstKey() + MINUTE_S <= passedS) {
            handOnFirst();
        }
        tally(second.index()).arms[side.ordinal()].add(second);
    }

    /** Notes a second that both wrists had, with the evidence against each arm after it. */
    void paired(long index, double leftEvidence, double rightEvidence) {
        Tally tally = tally(index);
        tally.bothS++;
        tally.arms[0].evidence = Math.max(tally.arms[0].evidence, leftEvidence);
        tally.arms[1].evidence = Math.max(tally.arms[1].evidence, rightEvidence);
    }

    /** Hands on the minutes that are still open. */
    void finish() {
        while (!open.isEmpty()) {
            handOnFirst();
        }
    }

    private Tally tally(long index) {
        return open.computeIfAbsent(Math.floorDiv(index, MINUTE_S) * MINUTE_S, startS -> new Tally());
    }

    private void handOnFirst() {
        long startS = open.firstKey();
        Tally tally = open.pollFirstEntry().getValue();
        ArmTally left = tally.arms[0];
        ArmTally right = tally.arms[1];
        listener.accept(new Minute(startS, left.arm(), right.arm(), tally.bothS, !left.awake() && !right.awake()));
    }

    private static final class Tally {
        final ArmTally[] arms = {new ArmTally(), new ArmTally()};
        int bothS;
    }

    private static final class ArmTally {
        final int[] activityS = new int[Activity.values().length];
        int dataS;
        int movingS;
        int asleepS;
        double effortSum;
        double evidence;

        void add(WristSecond second) {
            dataS++;
            movingS += second.motion().moving() ? 1 : 0;
            asleepS += second.asleep() ? 1 : 0;
            effortSum += second.motion().bodyG();
            activityS[second.activity().ordinal()]++;
        }

        boolean awake() {
            return dataS > 0 && 2 * asleepS <= dataS;
        }

        Minute.Arm arm() {
            Optional<Activity> main = Arrays.stream(Activity.values())
                    .filter(activity -> activityS[activity.ordinal()] > 0)
                    .max(Comparator.comparingInt(activity -> activityS[activity.ordinal()]));
            return new Minute.Arm(dataS, movingS, effortSum / Math.max(1, dataS), main, evidence);
        }
    }
}
