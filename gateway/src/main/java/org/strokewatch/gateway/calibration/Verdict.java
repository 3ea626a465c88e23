package org.strokewatch.gateway.calibration;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;

/** What the takes so far come to. Reaching it costs a fit, so it is done off the event loop. */
sealed interface Verdict {
    /** Sitting and standing come first, so that the wearer gets up only once. */
    List<Activity> STEPS = List.of(Activity.RESTING, Activity.STANDING, Activity.WALKING);

    /** Of the 13 s of a step that can count. Engineering judgement: it forgives a short gap, and not a lost link. */
    double ENOUGH_S = 7;

    /** Why a step must be done again. */
    enum Flaw {
        NO_DATA,
        /** The walk looks like keeping still. */
        TOO_STILL,
        /** The new model would take sitting or standing for a walk, and a walk passes a fall check. */
        MOVED
    }

    /** This step is still to be done. */
    record Next(Activity step) implements Verdict {}

    /** @param wrists those that showed the flaw */
    record Redo(Activity step, Flaw flaw, Set<Side> wrists) implements Verdict {}

    record Fitted(Profile profile) implements Verdict {}

    /** @param start gives the baseline, which is kept */
    static Verdict of(Map<Activity, Take> takes, Profile start) {
        Calibration calibration = new Calibration(start);
        for (Activity step : STEPS) {
            Take take = takes.get(step);
            if (take == null) {
                return new Next(step);
            }
            Calibration.LabelledSink run = calibration.run();
            take.play((side, timeS, x, y, z) -> run.sample(side, timeS, x, y, z, step));
            Set<Side> lacking = wrists(side -> calibration.taughtS(side, step) < ENOUGH_S);
            if (!lacking.isEmpty()) {
                return new Redo(step, Flaw.NO_DATA, lacking);
            }
        }
        Set<Side> still = wrists(side -> !fits(calibration, side));
        if (!still.isEmpty()) {
            return new Redo(Activity.WALKING, Flaw.TOO_STILL, still);
        }
        Profile fitted = calibration.profile();
        for (Activity step : STEPS) {
            Take take = takes.get(step);
            Set<Side> walked = step == Activity.WALKING || take == null ? Set.of() : seenWalking(take, fitted);
            if (!walked.isEmpty()) {
                return new Redo(step, Flaw.MOVED, walked);
            }
        }
        return new Fitted(fitted);
    }

    /** With enough of each activity, the one refusal that is left is of a walk without steps. */
    private static boolean fits(Calibration calibration, Side side) {
        try {
            calibration.recognised(side, Activity.WALKING);
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private static Set<Side> seenWalking(Take take, Profile profile) {
        Set<Side> walked = EnumSet.noneOf(Side.class);
        Detection detection =
                new Detection(DetectionSettings.defaults().withProfile(profile), new Detection.Listener() {
                    @Override
                    public void suspicion(Suspicion suspicion) {}

                    @Override
                    public void activity(Side side, double timeS, Activity activity) {
                        if (activity == Activity.WALKING) {
                            walked.add(side);
                        }
                    }
                });
        take.play(detection);
        detection.finish();
        return walked;
    }

    private static Set<Side> wrists(Predicate<Side> test) {
        return Arrays.stream(Side.values()).filter(test).collect(Collectors.toSet());
    }
}
