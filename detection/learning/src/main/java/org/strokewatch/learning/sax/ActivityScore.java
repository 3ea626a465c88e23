package org.strokewatch.learning.sax;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.recordings.Recording;

/**
 * Compares the activities that {@link Detection} reports with a run's labels, per sample and wrist. Shares are from 0
 * to 1, and NaN where nothing was scored. All but the MAE leave out the first 2 s of each label.
 */
final class ActivityScore {
    private static final double UNSCORED_S = 2;
    private static final int STATES = Activity.values().length;

    /** By label, then by what was found; the last column is for nothing found yet. */
    private final long[][] confusion = new long[STATES][STATES + 1];

    private long labelled;
    private long wrongStates;

    /** The built-in model on every run. */
    static ActivityScore uncalibrated(List<Subject> subjects) {
        ActivityScore score = new ActivityScore();
        subjects.forEach(subject -> subject.runs().forEach(run -> score.add(run, Profile.empty())));
        return score;
    }

    /** Calibrates on each run in turn, and tests on that subject's others. */
    static ActivityScore calibrated(List<Subject> subjects, Calibration.Words words) {
        ActivityScore score = new ActivityScore();
        for (Subject subject : subjects) {
            for (Path taught : subject.runs()) {
                Calibration calibration = new Calibration(Profile.empty(), words);
                try (Recording recording = Recording.open(taught)) {
                    LabelledRuns.teach(calibration, recording);
                }
                if (calibration.lacking(Side.LEFT).isEmpty()) {
                    Profile profile = calibration.profile();
                    subject.runs().stream().filter(run -> !run.equals(taught)).forEach(run -> score.add(run, profile));
                }
            }
        }
        return score;
    }

    double accuracy() {
        double right = 0;
        double all = 0;
        for (int state = 0; state < STATES; state++) {
            right += confusion[state][state];
            all += Arrays.stream(confusion[state]).sum();
        }
        return right / all;
    }

    /** The share of one label's samples that were taken for an activity. */
    double share(Activity label, Activity found) {
        long[] row = confusion[label.ordinal()];
        return (double) row[found.ordinal()] / Arrays.stream(row).sum();
    }

    /** The papers' error, averaged over time and states, with the reported activity at 1 and the others at 0. */
    double meanAbsoluteError() {
        return (double) wrongStates / (STATES * labelled);
    }

    private void add(Path run, Profile profile) {
        Map<Side, Activity> found = new EnumMap<>(Side.class);
        Detection detection =
                new Detection(DetectionSettings.defaults().withProfile(profile), new Detection.Listener() {
                    @Override
                    public void suspicion(Suspicion suspicion) {}

                    @Override
                    public void activity(Side side, double timeS, Activity activity) {
                        found.put(side, activity);
                    }
                });
        try (Recording recording = Recording.open(run)) {
            Activity label = null;
            double sinceS = 0;
            while (recording.next()) {
                recording.passTo(detection);
                if (recording.activity() != label) {
                    label = recording.activity();
                    sinceS = recording.timeS();
                }
                if (label != null) {
                    for (Side side : recording.wrists()) {
                        Activity activity = found.get(side);
                        count(label, activity == null ? STATES : activity.ordinal(), recording.timeS() - sinceS);
                    }
                }
            }
        }
    }

    private void count(Activity label, int found, double labelAgeS) {
        labelled++;
        if (found != label.ordinal()) {
            wrongStates += found == STATES ? 1 : 2;
        }
        if (labelAgeS >= UNSCORED_S) {
            confusion[label.ordinal()][found]++;
        }
    }
}
