package org.strokewatch.detection.gffsm;

import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.ActivityClassifier;
import org.strokewatch.detection.activity.Steps;
import org.strokewatch.detection.feature.FeatureWindows;
import org.strokewatch.detection.signal.Motion;

/**
 * Runs a {@link FuzzyMachine} on one wrist. A machine keeps its state while no rule fires, so it could go on walking
 * after a fall into a posture that it never saw. Walking therefore counts only while there are {@link Steps}.
 */
final class MachineClassifier implements ActivityClassifier {
    private static final Activity[] ACTIVITIES = Activity.values();

    private final FeatureWindows windows;
    private final MachineState state;
    private final Steps steps = new Steps();
    private Activity likeliest = Activity.RESTING;

    MachineClassifier(FuzzyMachine machine) {
        windows = new FeatureWindows(machine.features(), machine.windowing());
        state = new MachineState(machine);
    }

    @Override
    public boolean add(Motion motion) {
        steps.add(motion);
        if (!windows.add(motion)) {
            return false;
        }
        state.step(windows.values());
        if (likeliest == Activity.WALKING && !steps.possible()) {
            likeliest = Activity.RESTING;
        }
        for (Activity activity : ACTIVITIES) {
            if (certainty(activity) > certainty(likeliest)) {
                likeliest = activity;
            }
        }
        return true;
    }

    @Override
    public void restart() {
        windows.restart();
        steps.restart();
        state.restart();
    }

    @Override
    public double certainty(Activity activity) {
        return activity == Activity.WALKING && !steps.possible() ? 0 : state.activation(activity);
    }

    @Override
    public Activity likeliest() {
        return likeliest;
    }
}
