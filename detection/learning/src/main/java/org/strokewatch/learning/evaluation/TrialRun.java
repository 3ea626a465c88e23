package org.strokewatch.learning.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.recordings.Recording;

/** Plays one trial to several detectors at once, each from a fresh start, so that the file is read only once. */
final class TrialRun implements SampleSink {
    /** A longer step between rows is a gap, in which no false alarm could have been raised. */
    private static final double LONGEST_STEP_S = 1;

    private final Contestant[] contestants;
    private final boolean labelled;
    private final double[] latestS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private @Nullable Activity label;

    private TrialRun(List<DetectionSettings> detectors, boolean labelled) {
        this.contestants = detectors.stream().map(Contestant::new).toArray(Contestant[]::new);
        this.labelled = labelled;
    }

    /** One outcome for each detector, in their order. */
    static List<Outcome> play(Trial trial, Recording recording, List<DetectionSettings> detectors) {
        if (trial.stroke().isPresent() && recording.wrists().size() < 2) {
            throw new BadInputException(trial.place() + ": " + trial.file()
                    + " holds one wrist, and a weak arm shows only beside the other; remove the row");
        }
        TrialRun run = new TrialRun(detectors, recording.labelled());
        double endS = 0;
        double gapsS = 0;
        double pairedS = 0;
        while (recording.next()) {
            double stepS = recording.timeS() - endS;
            gapsS += stepS > LONGEST_STEP_S ? stepS : 0;
            endS = recording.timeS();
            run.label = run.labelled ? recording.activity() : null;
            recording.passTo(run);
            pairedS += stepS <= LONGEST_STEP_S && run.hasBothWristsAt(endS) ? stepS : 0;
        }
        if (trial.onsetS().orElse(0) > endS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: onset_s is %.0f, but %s ends at %.0f s; count seconds from its first sample",
                    trial.place(),
                    trial.onsetS().orElseThrow(),
                    trial.file(),
                    endS));
        }
        double dataS = endS - gapsS;
        double bothS = pairedS;
        return Arrays.stream(run.contestants)
                .map(c -> c.finish(trial, dataS, bothS))
                .toList();
    }

    private boolean hasBothWristsAt(double timeS) {
        return timeS - Math.min(latestS[0], latestS[1]) <= LONGEST_STEP_S;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        latestS[side.ordinal()] = timeS;
        for (Contestant contestant : contestants) {
            contestant.detection.sample(side, timeS, x, y, z);
            if (labelled) {
                contestant.tallies.get(side.ordinal()).add(timeS, label, contestant.answers[side.ordinal()]);
            }
        }
    }

    @Override
    public void pressure(Side side, double timeS, double hectopascals) {
        for (Contestant contestant : contestants) {
            contestant.detection.pressure(side, timeS, hectopascals);
        }
    }

    /** One detector and what it has said so far. */
    private static final class Contestant implements Detection.Listener {
        private final List<Suspicion> suspicions = new ArrayList<>();
        private final List<ActivityTally> tallies = List.of(new ActivityTally(), new ActivityTally());
        private final @Nullable Activity[] answers = new Activity[2];
        private final Detection detection;
        private Optional<Asymmetry> lastAsymmetry = Optional.empty();

        Contestant(DetectionSettings settings) {
            detection = new Detection(settings, this);
        }

        @Override
        public void suspicion(Suspicion suspicion) {
            suspicions.add(suspicion);
        }

        @Override
        public void activity(Side side, double timeS, Activity activity) {
            answers[side.ordinal()] = activity;
        }

        @Override
        public void asymmetry(Asymmetry asymmetry) {
            lastAsymmetry = Optional.of(asymmetry);
        }

        Outcome finish(Trial trial, double dataS, double bothS) {
            detection.finish();
            return new Outcome(trial, dataS, bothS, suspicions, tallies, lastAsymmetry);
        }
    }
}
