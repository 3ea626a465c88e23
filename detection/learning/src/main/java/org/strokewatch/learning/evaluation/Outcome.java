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
 * @param suspicions in the order in which they were raised
 * @param activity one tally for each wrist; empty tallies if the recording has no labels
 * @param asymmetry the last, if trends were asked for and there was one
 */
record Outcome(
        Trial trial,
        double dataS,
        List<Suspicion> suspicions,
        List<ActivityTally> activity,
        Optional<Asymmetry> asymmetry) {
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
