package org.strokewatch.cli.research;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.learning.AllCores;
import org.strokewatch.learning.compare.Score;
import org.strokewatch.learning.gffsm.Search;
import org.strokewatch.learning.gffsm.WristRun;
import org.strokewatch.recordings.Recording;

/** The part of calibrate that learns fuzzy machines. {@link Calibration} still checks the runs, as for any method. */
final class MachineCalibration {
    /** A machine that finds less of its own run's walking has not learned the way there. */
    private static final double LEAST_WALKING = 0.2;

    private final Inference inference;
    private final SearchOptions options;
    private final List<WristRun> runs = new ArrayList<>();
    private final Map<Side, Score> scores = new EnumMap<>(Side.class);

    MachineCalibration(Inference inference, SearchOptions options) {
        this.inference = inference;
        this.options = options;
    }

    /** Keeps the rest of a recording as one run, and teaches it to the calibration too. */
    void teach(Calibration calibration, String file, Recording recording) {
        for (WristRun run : WristRun.read(file, recording)) {
            runs.add(run);
            try {
                Search.checkLength(WristRun.of(run.side(), runs));
            } catch (BadInputException e) {
                throw new BadInputException(file + ": " + e.getMessage(), e);
            }
            run.teach(calibration);
        }
    }

    /** The profile with a machine for each wrist of the runs. The wrists are learned side by side. */
    Profile learnInto(Profile profile, Progress progress) throws InterruptedException {
        List<Side> sides = runs.stream().map(WristRun::side).distinct().toList();
        List<FuzzyMachine> machines = AllCores.map(sides, side -> learn(side, progress));
        Profile learned = profile;
        for (int i = 0; i < sides.size(); i++) {
            FuzzyMachine machine = machines.get(i);
            scores.put(sides.get(i), Score.of(machine, WristRun.of(sides.get(i), runs)));
            if (recognised(sides.get(i), Activity.WALKING) < LEAST_WALKING) {
                throw new BadInputException(
                        "the machine learned for the " + sides.get(i).label()
                                + " wrist misses the walking that it was taught;"
                                + " record a longer walk, or try another --seed or --method");
            }
            learned = learned.withActivity(sides.get(i), machine.method(), machine.text());
        }
        return learned;
    }

    /** The share of what was taught of an activity that the wrist's new machine takes for that activity. */
    double recognised(Side side, Activity activity) {
        return Objects.requireNonNull(scores.get(side)).share(activity, activity);
    }

    private FuzzyMachine learn(Side side, Progress progress) {
        try {
            FuzzyMachine machine = options.search()
                    .evolve(
                            WristRun.of(side, runs),
                            options.seed(),
                            share -> progress.show(Math.round(100 * share) + "% of a search for the " + side.label()))
                    .machine(inference);
            progress.step();
            return machine;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search was interrupted");
        }
    }
}
