package org.strokewatch.detection.adaptive;

import java.util.List;
import java.util.Optional;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;

/**
 * What is normal for this wearer, and so what a movement says about each arm. It starts as the {@link Prior} for the
 * arms' grades, and {@link Habits} may bend that only so far, so that no decline is slow enough to be followed down.
 */
final class WearerModel {
    /** The prior counts as this many movements of each kind: a few nights' worth of the long ones. */
    private static final double PRIOR_COUNT = 40;
    /** Habits change the chance of a share by at most this factor, and so a movement's log odds by 0.7. */
    private static final double LARGEST_BEND = 2;
    /** No movement gives odds above 15 to 1, whatever the prior says: it knows few of the things that people do. */
    private static final double LARGEST_ODDS = 2.7;
    /**
     * The weight of a brief movement, which comes in one-sided runs when someone lies on an arm, and of a long one's
     * later pieces. Neither is independent of what came before. Tuned on the prior's subjects.
     */
    private static final double DEPENDENT = 0.6;

    private final Baseline first;
    private final List<ArmHistory> histories;
    private final Habits habits;
    private final boolean vouched;
    private boolean held;

    WearerModel(DetectionSettings settings, Baseline baseline, boolean vouched) {
        Optional<Side> named = settings.weakArm();
        boolean news = named.map(baseline::history)
                .filter(history -> !history.named() && history.grade() == Grade.SOUND)
                .isPresent();
        first = news ? Baseline.none() : baseline;
        histories = List.of(first.history(Side.LEFT), first.history(Side.RIGHT));
        if (!vouched) { // calibration is not told of a weak arm, and leaves the name as it is
            for (Side side : Side.values()) {
                history(side).nameWeak(named.equals(Optional.of(side)));
            }
        }
        habits = new Habits(first.counts());
        this.vouched = vouched;
    }

    Baseline baseline() {
        return first.with(history(Side.LEFT), history(Side.RIGHT), habits.counts());
    }

    Grade grade(Side side) {
        return history(side).grade();
    }

    /** The log odds that a movement gives to this loss of this arm; 0 if the arm has suffered it already. */
    double odds(Movement movement, Side side, Grade loss) {
        return odds(movement, side, loss, personal(side, movement.kind(), movement.share(side)));
    }

    void second() {
        if (!held && !vouched) {
            habits.second();
            histories.forEach(ArmHistory::second);
        }
    }

    void learn(Movement movement) {
        if (held) {
            return;
        }
        int kind = movement.kind();
        double[] odds = new double[4];
        int i = 0;
        for (Side side : Side.values()) {
            int share = movement.share(side);
            history(side).see(movement, weight(movement));
            for (Grade loss : Grade.LOSSES) {
                // Judged without the habits, so that what was learned cannot vouch for more of the same.
                odds[i++] = odds(movement, side, loss, usual(side, kind, share));
            }
        }
        if (vouched) {
            habits.learnAtOnce(kind, movement.share(Side.LEFT));
        } else {
            habits.learnLater(kind, movement.share(Side.LEFT), odds);
        }
    }

    /** The evidence against an arm is enough: returns true if that is an old weakness, which is normal from now on. */
    boolean excuse(Side side) {
        if (held) {
            history(side).suspectedInAlarm();
        } else if (grade(side.other()) == Grade.SOUND && history(side).excuse(vouched)) {
            habits.forgetAll();
            return true;
        }
        return false;
    }

    void suspected() {
        habits.taint();
    }

    void hold(boolean hold) {
        held = hold;
        if (hold) {
            habits.forgetPending();
            histories.forEach(ArmHistory::alarmed);
        }
    }

    private double odds(Movement movement, Side side, Grade loss, double chanceIfWell) {
        if (!loss.worseThan(grade(side))) {
            return 0;
        }
        int kind = movement.kind();
        int share = movement.share(side);
        double chance = Prior.chance(loss, kind, share);
        boolean strongArm = grade(side.other()) != Grade.SOUND;
        if (strongArm && loss == Grade.PARESIS) {
            chance = (chance + Prior.chance(Grade.SOUND, kind, share)) / 2; // two weak arms may be even
        }
        double odds = Math.min(LARGEST_ODDS, Math.log(chance / chanceIfWell));
        if (!strongArm) {
            odds = movement.fairTo(side, odds);
        } else if (movement.part(side).turnDeg() >= Movement.WIDE_TURN_DEG) {
            odds = Math.min(odds, -1); // even because the weak arm did well, not because this one failed
        }
        return odds > 0 ? odds * weight(movement) : odds;
    }

    private static double weight(Movement movement) {
        return movement.brief() || movement.stillBeforeS() == 0 ? DEPENDENT : 1;
    }

    private double personal(Side side, int kind, int share) {
        double[] counts = habits.counts()[kind];
        double usual = usual(side, kind, share);
        double count = counts[side == Side.LEFT ? share : Movement.opposite(share)];
        double all = 0;
        for (double each : counts) {
            all += each;
        }
        double learned = (count + PRIOR_COUNT * usual) / (all + PRIOR_COUNT);
        return Math.max(usual / LARGEST_BEND, Math.min(usual * LARGEST_BEND, learned));
    }

    private double usual(Side side, int kind, int share) {
        return grade(side) == Grade.SOUND
                ? Prior.chance(grade(side.other()), kind, Movement.opposite(share))
                : Prior.chance(grade(side), kind, share);
    }

    private ArmHistory history(Side side) {
        return histories.get(side.ordinal());
    }
}
