package org.strokewatch.learning.evaluation;

import java.util.List;
import java.util.Optional;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.detection.Suspicion.Kind;

/**
 * What one detector made of one trial.
 *
 * @param dataS the recording's length without its gaps
 * @param bothS the part of that in which both wrists have samples
 * @param suspicions in the order in which they were raised
 * @param activity one tally for each wrist; empty tallies if the recording has no labels
 * @param asymmetry the last, if trends were asked for and there was one
 */
record Outcome(
        Trial trial,
        double dataS,
        double bothS,
        List<Suspicion> suspicions,
        List<ActivityTally> activity,
        Optional<Asymmetry> asymmetry) {
    /** A fall may begin, and a file's clock be off, by this much before the stated impact. */
    private static final double FALL_EARLY_S = 10;

    /** A check is due within 45 s of the impact, which is known only to a few seconds. */
    private static final double FALL_LATE_S = 50;

    /** As long as the gateway's longest check runs. What is found meanwhile does not disturb the wearer anew. */
    private static final double CHECK_S = 120;

    /** How often the wearer would have been asked, for findings of any kind. */
    long checks() {
        long checks = 0;
        double endS = Double.NEGATIVE_INFINITY;
        for (Suspicion suspicion : suspicions) {
            if (suspicion.timeS() > endS) {
                checks++;
                endS = suspicion.timeS() + CHECK_S;
            }
        }
        return checks;
    }

    /** Whether a fall was raised: around the onset, if the trial has one. */
    boolean foundFall() {
        return suspicions.stream()
                .filter(s -> s.kind() == Kind.FALL)
                .mapToDouble(s -> s.timeS() - trial.onsetS().orElse(s.timeS()))
                .anyMatch(lateS -> lateS >= -FALL_EARLY_S && lateS <= FALL_LATE_S);
    }

    long falls() {
        return suspicions.stream().filter(s -> s.kind() == Kind.FALL).count();
    }

    long strokeSuspicions() {
        return suspicions.size() - falls();
    }

    /** From a stroke's onset to the first arm weakness on its side; infinite for a miss. */
    double delayS() {
        Trial.Stroke stroke = trial.stroke().orElseThrow();
        return weaknessSince(stroke).stream()
                .filter(s -> s.side().equals(Optional.of(stroke.side())))
                .mapToDouble(s -> s.timeS() - stroke.onsetS())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    boolean wrongSideFirst() {
        Trial.Stroke stroke = trial.stroke().orElseThrow();
        return weaknessSince(stroke).stream().limit(1).anyMatch(s -> !s.side().equals(Optional.of(stroke.side())));
    }

    /** Whether the angles end by naming a weak side: a stroke's own, or either if there was none. */
    boolean endsWithWeakSide() {
        return asymmetry
                .flatMap(Asymmetry::weakSide)
                .filter(side ->
                        trial.stroke().map(stroke -> stroke.side() == side).orElse(true))
                .isPresent();
    }

    private List<Suspicion> weaknessSince(Trial.Stroke stroke) {
        return suspicions.stream()
                .filter(s -> s.kind() == Kind.ARM_WEAKNESS && s.timeS() >= stroke.onsetS())
                .toList();
    }
}
