package org.strokewatch.learning.gffsm;

import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.STANDING;
import static org.strokewatch.detection.Activity.WALKING;
import static org.strokewatch.detection.gffsm.Rule.ANY;
import static org.strokewatch.detection.gffsm.Rule.HIGH;
import static org.strokewatch.detection.gffsm.Rule.LOW;
import static org.strokewatch.detection.gffsm.Rule.MEDIUM;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.FeatureTable;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.detection.gffsm.Input;
import org.strokewatch.detection.gffsm.Rule;

/**
 * What the quick search knows that the paper's must find: steps make a wrist bounce, the direction of gravity tells
 * standing from resting, and nobody holds an arm the same way twice. Its constants are estimates, checked on the
 * fitting subjects.
 */
final class Postures {
    /** Bounce, then gravity's axes. */
    static final List<Feature> FEATURES = Stream.of(
                    "mad.raw.size", "latest.gravity.x", "latest.gravity.y", "latest.gravity.z")
            .map(Feature::named)
            .toList();

    /** The deviation of an axis of gravity from one time in a posture to the next. */
    private static final double POSTURE_SPREAD_G = 0.15;
    /** The same for the logarithm of bounce. */
    private static final double BOUNCE_SPREAD = 0.4;
    /** Runs are repeated up to about this many windows, which is five minutes. */
    private static final int REHEARSED_ROWS = 1200;
    /** A variation holds for this many windows: two seconds. */
    private static final int ROWS_PER_VARIATION = 8;

    private Postures() {}

    /** A lesson of bounce and the two axes on which resting and standing lie furthest apart. */
    static Lesson lesson(List<FeatureTable> runs) {
        Lesson all = Lesson.of(runs, FEATURES);
        Stream<Integer> axes = IntStream.range(1, FEATURES.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        axis -> -Math.abs(mean(all, axis, RESTING) - mean(all, axis, STANDING))))
                .limit(2);
        return Lesson.of(
                runs, Stream.concat(Stream.of(0), axes).map(FEATURES::get).toList());
    }

    /**
     * The lesson, then copies of it with other postures and more or less bounce. Countless machines fit one run without
     * error; these favour the one that leaves the most room.
     */
    static Lesson rehearsed(Lesson lesson, long seed) {
        Random random = new Random(seed);
        List<Lesson.Row> rows = new ArrayList<>(lesson.rows());
        double[] variation = new double[FuzzyMachine.INPUTS];
        while (rows.size() < REHEARSED_ROWS) {
            for (Lesson.Row row : lesson.rows()) {
                if (rows.size() % ROWS_PER_VARIATION == 0) {
                    variation = random.doubles(variation.length)
                            .map(unused -> random.nextGaussian())
                            .toArray();
                }
                double[] values = {
                    row.values[0] * StrictMath.exp(BOUNCE_SPREAD * variation[0]),
                    row.values[1] + POSTURE_SPREAD_G * variation[1],
                    row.values[2] + POSTURE_SPREAD_G * variation[2]
                };
                rows.add(new Lesson.Row(values, row.label, row.fresh));
            }
        }
        return new Lesson(lesson.features(), lesson.windowing(), rows);
    }

    /** The plain guess: bouncing is walking, and keeping still is whichever posture is nearer on the first axis. */
    static FuzzyMachine guess(Lesson lesson) {
        double walk = mean(lesson, 0, WALKING);
        List<Input> inputs = new ArrayList<>();
        inputs.add(new Input(lesson.features().get(0), 0.3 * walk, 0.6 * walk, 0.6 * walk, 0.6 * walk));
        for (int axis = 1; axis < FuzzyMachine.INPUTS; axis++) {
            double low = Math.min(mean(lesson, axis, RESTING), mean(lesson, axis, STANDING));
            double high = Math.max(mean(lesson, axis, RESTING), mean(lesson, axis, STANDING));
            double top = lesson.values(axis).max().orElseThrow();
            inputs.add(new Input(lesson.features().get(axis), low, high, Math.max(high, top), Math.max(high, top)));
        }
        boolean restsLow = mean(lesson, 1, RESTING) < mean(lesson, 1, STANDING);
        List<Rule> rules = Genome.TRANSITIONS.stream()
                .map(move -> new Rule(move.from(), terms(move, restsLow), move.to(), 1))
                .toList();
        return new FuzzyMachine(Inference.BLENDED, lesson.windowing(), inputs, rules);
    }

    private static int terms(Genome.Transition move, boolean restsLow) {
        if (move.to() == WALKING) {
            return Rule.terms(MEDIUM | HIGH, ANY, ANY);
        }
        if (move.from() == WALKING) {
            return Rule.terms(LOW, ANY, ANY);
        }
        return Rule.terms(LOW, (move.to() == RESTING) == restsLow ? LOW : MEDIUM | HIGH, ANY);
    }

    private static double mean(Lesson lesson, int input, Activity activity) {
        return lesson.values(input, activity).average().orElse(0);
    }
}
