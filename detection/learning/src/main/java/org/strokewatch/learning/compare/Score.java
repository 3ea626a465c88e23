package org.strokewatch.learning.compare;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.wrist.Wrist;
import org.strokewatch.detection.wrist.WristSecond;
import org.strokewatch.learning.evaluation.ActivityTally;
import org.strokewatch.learning.gffsm.WristRun;

/**
 * How the activities that detection reports agree with the labels of some runs, scored as {@code evaluate} does. Shares
 * are from 0 to 1, and NaN where nothing was scored.
 */
public final class Score {
    private final List<ActivityTally> tallies;

    private Score(List<ActivityTally> tallies) {
        this.tallies = tallies;
    }

    /** Plays each run through a fresh wrist with this model. */
    public static Score of(ActivityModel model, List<WristRun> runs) {
        return new Score(runs.stream().map(run -> tally(model, run)).toList());
    }

    static Score pooled(List<Score> scores) {
        return new Score(
                scores.stream().flatMap(score -> score.tallies.stream()).toList());
    }

    public double accuracy() {
        List<Activity> all = List.of(Activity.values());
        return all.stream().mapToDouble(label -> count(label, label)).sum()
                / all.stream().mapToDouble(this::labelled).sum();
    }

    /** The share of one label's samples that were taken for an activity. */
    public double share(Activity label, Activity found) {
        return count(label, found) / labelled(label);
    }

    /** The papers' error, averaged over time and states, with the reported activity at 1 and the others at 0. */
    public double meanAbsoluteError() {
        return sum(ActivityTally::absoluteError) / sum(ActivityTally::samples);
    }

    private double labelled(Activity label) {
        return count(label, null)
                + Arrays.stream(Activity.values())
                        .mapToDouble(found -> count(label, found))
                        .sum();
    }

    private double count(Activity label, @Nullable Activity found) {
        return sum(tally -> tally.count(label, found));
    }

    private double sum(ToDoubleFunction<ActivityTally> part) {
        return tallies.stream().mapToDouble(part).sum();
    }

    private static ActivityTally tally(ActivityModel model, WristRun run) {
        Latest latest = new Latest();
        Wrist wrist = new Wrist(run.side(), model.classifier(), false, latest);
        ActivityTally tally = new ActivityTally();
        run.play((timeS, x, y, z, label) -> {
            wrist.sample(timeS, x, y, z);
            tally.add(timeS, label, latest.activity);
        });
        return tally;
    }

    private static final class Latest implements Wrist.Listener {
        private @Nullable Activity activity;

        @Override
        public void second(Side side, WristSecond second) {}

        @Override
        public void activity(Side side, double timeS, Activity found) {
            activity = found;
        }
    }
}
