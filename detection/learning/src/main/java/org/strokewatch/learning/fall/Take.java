package org.strokewatch.learning.fall;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.fall.Descent;
import org.strokewatch.detection.fall.FallJudge;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.detection.fall.ImpactFinder;
import org.strokewatch.detection.fall.Sequel;
import org.strokewatch.detection.wrist.Wrist;
import org.strokewatch.detection.wrist.WristSecond;
import org.strokewatch.learning.evaluation.Trial;
import org.strokewatch.recordings.Recording;

/**
 * A recording reduced to its impacts by the code that runs live, so that many models can be tried on one reading.
 *
 * @param fall whether it holds a fall
 * @param fromS a fall counts from this time
 * @param toS and up to this one
 */
record Take(String subject, boolean fall, double fromS, double toS, List<Impact> impacts) {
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
        source.accept(new SampleSink() {
            @Override
            public void sample(Side side, double timeS, double x, double y, double z) {
                (side == Side.LEFT ? left : right).sample(timeS, x, y, z);
                finder.sample(side, timeS, x, y, z);
            }

            @Override
            public void pressure(Side side, double timeS, double hectopascals) {
                finder.pressure(side, timeS, hectopascals);
            }
        });
        finder.finish(Side.LEFT);
        finder.finish(Side.RIGHT);
        return impacts;
    }

    static Take of(String subject, boolean fall, Clip clip) {
        return new Take(subject, fall, 0, clip.endS(), impactsOf(clip::play));
    }

    /** Of a long recording that holds no fall. */
    static Take worn(Trial trial) {
        try (Recording recording = Recording.open(trial.file())) {
            double[] endS = {0};
            List<Impact> impacts = impactsOf(sink -> {
                while (recording.next()) {
                    endS[0] = recording.timeS();
                    recording.passTo(sink);
                }
            });
            return new Take(trial.subject(), false, 0, endS[0], impacts);
        }
    }

    static double days(List<Take> takes) {
        return takes.stream().mapToDouble(Take::toS).sum() / (24 * 3600);
    }

    static List<Take> map(List<Take> takes, UnaryOperator<Impact> change) {
        return takes.stream()
                .map(take -> take.with(take.impacts.stream().map(change)))
                .toList();
    }

    static List<Take> withoutPressure(List<Take> takes) {
        return map(takes, impact -> impact.with(impact.setting(), Descent.UNKNOWN, impact.sequel()));
    }

    /** As if nothing were known but each blow. */
    static List<Take> blowsAlone(List<Take> takes) {
        return map(takes, impact -> impact.with(impact.setting(), Descent.UNKNOWN, Sequel.NONE));
    }

    Take with(Stream<Impact> others) {
        return new Take(subject, fall, fromS, toS, others.toList());
    }

    /** How many falls the model raises. */
    int falls(FallModel model) {
        return falls(model, impact -> model.trees().score(impact.traits()));
    }

    /** The same, with these scores in place of its trees'. */
    int falls(FallModel model, ToDoubleFunction<Impact> score) {
        List<Impact> falls = new ArrayList<>();
        FallJudge judge = new FallJudge(model, suspicion -> {}, falls::add);
        impacts.forEach(impact -> judge.judge(impact, score));
        return (int) falls.stream()
                .filter(impact -> impact.measuredS() >= fromS && impact.measuredS() <= toS)
                .count();
    }
}
