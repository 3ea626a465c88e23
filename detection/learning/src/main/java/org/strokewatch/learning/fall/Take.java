package org.strokewatch.learning.fall;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.fall.FallJudge;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.detection.fall.ImpactFinder;
import org.strokewatch.detection.wrist.Wrist;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * A recording reduced to its impacts by the code that runs live, so that many models can be tried on one reading.
 *
 * @param group the data set, or the kind of wear
 * @param fall whether it holds a fall
 * @param startS impacts before this time are only what went before
 */
record Take(String group, String subject, boolean fall, double startS, double durationS, List<Impact> impacts) {
    /** The impacts in whatever the source plays. */
    static List<Impact> impactsOf(Consumer<SampleSink> source) {
        List<Impact> impacts = new ArrayList<>();
        ImpactFinder finder = new ImpactFinder(impacts::add);
        Wrist.Listener seconds = new Wrist.Listener() {
            @Override
            public void second(Side side, WristSecond second) {
                finder.second(side, second);
            }

            @Override
            public void activity(Side side, double timeS, Activity activity) {
                // Each second carries it too.
            }
        };
        ActivityModel activities = SaxPatterns.population();
        Wrist left = new Wrist(Side.LEFT, activities.classifier(), false, seconds);
        Wrist right = new Wrist(Side.RIGHT, activities.classifier(), false, seconds);
        source.accept((side, timeS, x, y, z) -> {
            (side == Side.LEFT ? left : right).sample(timeS, x, y, z);
            finder.sample(side, timeS, x, y, z);
        });
        finder.finish(Side.LEFT);
        finder.finish(Side.RIGHT);
        return impacts;
    }

    /** Those of one group. */
    static List<Take> of(List<Take> takes, String group) {
        return takes.stream().filter(take -> take.group().equals(group)).toList();
    }

    /** How many falls the model raises. */
    int falls(FallModel model) {
        List<Impact> falls = new ArrayList<>();
        FallJudge judge = new FallJudge(model, suspicion -> {}, falls::add);
        impacts.forEach(judge::judge);
        return (int) falls.stream().filter(impact -> impact.timeS() >= startS).count();
    }
}
