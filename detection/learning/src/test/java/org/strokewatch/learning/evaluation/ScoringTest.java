package org.strokewatch.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.WALKING;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;
import static org.strokewatch.detection.Suspicion.Kind.ARM_WEAKNESS;
import static org.strokewatch.detection.Suspicion.Kind.FALL;
import static org.strokewatch.detection.Suspicion.Kind.NO_MOVEMENT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.learning.evaluation.Estimate.Part;

class ScoringTest {
    private static final double HALF_A_DAY_S = 12 * 3600;

    private final List<Outcome> outcomes = new ArrayList<>();
    private Optional<Asymmetry> asymmetry = Optional.empty();

    @Test
    void falseSuspicionsAndFalseFallsAreCountedApartForEachGroup() {
        add("healthy", new Trial.Nothing(), HALF_A_DAY_S, at(ARM_WEAKNESS, 5, LEFT), at(NO_MOVEMENT, 9, LEFT));
        add("mirrored", new Trial.Nothing(), HALF_A_DAY_S, at(FALL, 5, LEFT));
        assertThat(values(Measure.FALSE_SUSPICIONS_PER_24H))
                .containsOnly(entry("healthy", 4.0), entry("mirrored", 0.0), entry("all", 2.0));
        assertThat(values(Measure.FALSE_FALLS_PER_24H))
                .containsOnly(entry("healthy", 0.0), entry("mirrored", 2.0), entry("all", 1.0));
        assertThat(values(Measure.FALL_SPECIFICITY)).isEmpty();
    }

    @Test
    void onlyWeaknessOnTheRightSideAfterTheOnsetFindsAStroke() {
        Trial.Stroke stroke = new Trial.Stroke(RIGHT, 600);
        add(
                "plegia",
                stroke,
                HALF_A_DAY_S,
                at(ARM_WEAKNESS, 500, RIGHT),
                at(FALL, 610, RIGHT),
                at(ARM_WEAKNESS, 700, LEFT),
                at(ARM_WEAKNESS, 900, RIGHT));
        add("plegia", stroke, HALF_A_DAY_S, at(ARM_WEAKNESS, 600 + 200 * 60, RIGHT));
        add("plegia", stroke, HALF_A_DAY_S, at(NO_MOVEMENT, 700, RIGHT));
        assertThat(outcomes.get(0).delayS()).isEqualTo(300);
        assertThat(values(Measure.MEDIAN_DELAY_MIN)).containsOnly(entry("plegia", 200.0));
        assertThat(values(Measure.FOUND_WITHIN_3H)).containsOnly(entry("plegia", 1 / 3.0));
        assertThat(values(Measure.WRONG_SIDE_FIRST)).containsOnly(entry("plegia", 1 / 3.0));
    }

    @Test
    void trialWithAnyFallIsPositiveAndNightsAreNoTrials() {
        add("all", new Trial.Fall(), 10, at(FALL, 3, LEFT), at(FALL, 8, LEFT));
        add("all", new Trial.Fall(), 10);
        add("all", new Trial.Nothing(), 10);
        add("all", new Trial.Nothing(), HALF_A_DAY_S, at(FALL, 3, LEFT));
        assertThat(values(Measure.FALL_SENSITIVITY)).containsOnly(entry("all", 0.5));
        assertThat(values(Measure.FALL_SPECIFICITY)).containsOnly(entry("all", 1.0));
    }

    @Test
    void findingsWhileACheckRunsAreThatCheckAndOnlyWholeNightsAreNights() {
        add(
                "bed",
                new Trial.Nothing(),
                HALF_A_DAY_S,
                at(FALL, 5, LEFT),
                at(NO_MOVEMENT, 101, LEFT),
                at(ARM_WEAKNESS, 126, LEFT));
        add("bed", new Trial.Nothing(), HALF_A_DAY_S);
        add("nap", new Trial.Nothing(), 3600, at(FALL, 5, LEFT));
        add("week", new Trial.Nothing(), 14 * HALF_A_DAY_S);
        assertThat(values(Measure.CHECKS_PER_NIGHT)).containsOnly(entry("bed", 1.0));
        assertThat(values(Measure.UNDISTURBED_NIGHTS)).containsOnly(entry("bed", 0.5));
        assertThat(values(Measure.CHECKS_PER_24H)).contains(entry("bed", 2.0), entry("nap", 24.0), entry("week", 0.0));
    }

    @Test
    void onlyTimeWithBothWristsIsWatchedForAStroke() {
        add("one", new Trial.Nothing(), HALF_A_DAY_S, 0, at(FALL, 5, LEFT));
        add("half", new Trial.Nothing(), HALF_A_DAY_S, HALF_A_DAY_S / 2, at(ARM_WEAKNESS, 5, LEFT));
        assertThat(values(Measure.FALSE_SUSPICIONS_PER_24H)).containsOnly(entry("half", 4.0));
        assertThat(values(Measure.CHECKS_PER_NIGHT)).containsOnlyKeys("half");
        assertThat(values(Measure.CHECKS_PER_24H)).containsEntry("one", 2.0);
    }

    @Test
    void fallWithAnOnsetIsFoundOnlyAroundItAndOneThatEndsStandingIsNotScored() {
        Trial.Fall timed = new Trial.Fall(OptionalDouble.of(130), false);
        add("still", timed, 229, at(FALL, 120, LEFT));
        add("still", timed, 229, at(FALL, 180, LEFT));
        add("struggling", timed, 229, at(FALL, 119, LEFT), at(FALL, 181, LEFT));
        add("struggling", timed, 229, at(NO_MOVEMENT, 150, LEFT));
        add("got-up", new Trial.Fall(OptionalDouble.empty(), true), 20, at(FALL, 20, LEFT));
        assertThat(values(Measure.FALL_SENSITIVITY))
                .containsOnly(entry("still", 1.0), entry("struggling", 0.0), entry("all", 0.5));
        assertThat(values(Measure.GOT_UP_FALLS_RAISED)).containsOnly(entry("got-up", 1.0));
    }

    @Test
    void actedTrialsAreNoWear() {
        add("all", new Trial.Fall(), 20);
        add("all", new Trial.Nothing(), 20, at(FALL, 10, LEFT));
        assertThat(Scoring.of(outcomes))
                .extracting(Figure::measure)
                .containsExactly(Measure.FALL_SENSITIVITY, Measure.FALL_SPECIFICITY);
    }

    @Test
    void accuracyLeavesOutTransitionsAndTheStartOfEachLabelButTheErrorDoesNot() {
        ActivityTally tally = new ActivityTally();
        for (int t = 0; t < 23; t++) {
            tally.add(t, t < 10 ? RESTING : t < 13 ? null : WALKING, t < 16 ? RESTING : WALKING);
        }
        assertThat(tally.recall(RESTING)).isEqualTo(new Part(8, 8));
        assertThat(tally.recall(WALKING)).isEqualTo(new Part(7, 8));
        assertThat(tally.accuracy()).isEqualTo(new Part(15, 16));
        // Wrong by 1/4, 2/4 and 3/4 in the transition, then wholly for three samples; each time in two of three states.
        assertThat(tally.meanAbsoluteError().numerator()).isCloseTo(4.5 * 2 / 3, within(1e-9));
        assertThat(tally.meanAbsoluteError().denominator()).isEqualTo(23);
    }

    @Test
    void asymmetryCountsForAStrokeOnlyOnItsSide() {
        Asymmetry.Angles weakRight = new Asymmetry.Angles(9, 9, 9);
        asymmetry = Optional.of(new Asymmetry(0, 600, weakRight, weakRight, 24, OptionalDouble.of(0.9)));
        add("healthy", new Trial.Nothing(), HALF_A_DAY_S);
        add("plegia", new Trial.Stroke(RIGHT, 0), HALF_A_DAY_S);
        add("plegia", new Trial.Stroke(LEFT, 0), HALF_A_DAY_S);
        assertThat(values(Measure.ENDS_WITH_WEAK_SIDE)).containsOnly(entry("healthy", 1.0), entry("plegia", 0.5));
        assertThat(values(Measure.ENDS_UNCORRELATED)).containsOnly(entry("healthy", 0.0), entry("plegia", 0.0));
    }

    private void add(String group, Trial.Truth truth, double dataS, Suspicion... suspicions) {
        add(group, truth, dataS, dataS, suspicions);
    }

    private void add(String group, Trial.Truth truth, double dataS, double bothS, Suspicion... suspicions) {
        outcomes.add(new Outcome(
                new Trial("", Path.of(""), "p1", group, truth),
                dataS,
                bothS,
                List.of(suspicions),
                List.of(),
                asymmetry));
    }

    private static Suspicion at(Suspicion.Kind kind, double timeS, Side side) {
        return new Suspicion(kind, timeS, Optional.of(side), OptionalDouble.empty(), false, "");
    }

    private Map<String, Double> values(Measure measure) {
        return Scoring.of(outcomes).stream()
                .filter(figure -> figure.measure() == measure)
                .collect(Collectors.toMap(Figure::group, f -> f.estimate().value()));
    }
}
