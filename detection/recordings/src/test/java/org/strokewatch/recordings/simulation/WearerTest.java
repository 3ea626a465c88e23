package org.strokewatch.recordings.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Wearer.Question;

class WearerTest {
    private record Sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {}

    private record Pressure(Side side, double timeS, double pascals) {}

    /** Keeps all that the bracelets sense. */
    private static final class Seen implements Wearer.Observer {
        final List<Sample> samples = new ArrayList<>();
        final List<Side> presses = new ArrayList<>();
        final List<Pressure> pressures = new ArrayList<>();

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            pressures.add(new Pressure(side, timeS, 100 * hectopascals));
        }

        double[] pascals(Side side, double fromS, double toS) {
            return pressures.stream()
                    .filter(each -> each.side() == side && each.timeS() > fromS && each.timeS() < toS)
                    .mapToDouble(Pressure::pascals)
                    .toArray();
        }

        double meanPa(Side side, double fromS, double toS) {
            return Arrays.stream(pascals(side, fromS, toS)).average().orElseThrow();
        }

        /** The part of gravity along the forearm in each quiet sample: 1 when it points at the ceiling. */
        DoubleSummaryStatistics uprightness(Side side) {
            return samples.stream()
                    .filter(sample -> sample.side() == side && !sample.vibrating())
                    .mapToDouble(sample -> side == LEFT ? sample.x() : -sample.x())
                    .summaryStatistics();
        }

        @Override
        public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
            samples.add(new Sample(side, timeS, x, y, z, vibrating));
        }

        @Override
        public void pressedOk(Side side) {
            presses.add(side);
        }

        /** The furthest that gravity, smoothed over half a second, gets from where it began. */
        double turnDegrees(Side side) {
            List<Sample> quiet = samples.stream()
                    .filter(sample -> sample.side() == side && !sample.vibrating())
                    .toList();
            double[] first = direction(quiet.subList(0, 12));
            double furthest = 0;
            for (int at = 12; at + 12 <= quiet.size(); at += 12) {
                double[] now = direction(quiet.subList(at, at + 12));
                double cosine = first[0] * now[0] + first[1] * now[1] + first[2] * now[2];
                furthest = Math.max(furthest, Math.toDegrees(Math.acos(Math.min(1, cosine))));
            }
            return furthest;
        }

        private static double[] direction(List<Sample> samples) {
            double x = samples.stream().mapToDouble(Sample::x).sum();
            double y = samples.stream().mapToDouble(Sample::y).sum();
            double z = samples.stream().mapToDouble(Sample::z).sum();
            double length = Math.sqrt(x * x + y * y + z * z);
            return new double[] {x / length, y / length, z / length};
        }
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 8);
    }

    @Test
    void theSeedAloneDecidesTheSamples() {
        Seen inSteps = new Seen();
        Wearer wearer = new Wearer(Scenario.FALL, 1);
        for (int timeS = 0; timeS <= 100; timeS++) {
            wearer.liveUntil(timeS, inSteps);
        }
        assertThat(inSteps.samples)
                .hasSize(2 * 100 * Wearer.RATE_HZ + 1)
                .isEqualTo(live(new Wearer(Scenario.FALL, 1), 100).samples)
                .isNotEqualTo(live(new Wearer(Scenario.FALL, 2), 100).samples);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void healthyWearersLiftBothArmsEvenOnThePhoneOrFromSleep(long seed) {
        for (Scenario scenario : List.of(Scenario.PHONE_CALL, Scenario.QUIET_NIGHT)) {
            Seen answer = answer(new Wearer(scenario, seed), 960, Question.LIFT_ARMS_GENTLY, 45);
            assertThat(answer.turnDegrees(LEFT)).isGreaterThan(50);
            assertThat(answer.turnDegrees(RIGHT)).isGreaterThan(50);
            assertThat(answer.presses).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void strokeWearerLiftsOnlyTheGoodArmAndPressesItsButton(long seed) {
        Seen answer = answer(new Wearer(Scenario.STROKE, seed), 400, Question.LIFT_ARMS, 120);
        assertThat(answer.turnDegrees(LEFT)).isGreaterThan(50);
        assertThat(answer.turnDegrees(RIGHT)).isLessThan(10);
        assertThat(answer.presses).containsOnly(LEFT);
    }

    @Test
    void fallenWearerLiesStillWhileOnlyFlaggedSamplesShake() {
        Seen answer = answer(new Wearer(Scenario.FALL, 1), 95, Question.ARE_YOU_OK, 120);
        assertThat(answer.presses).isEmpty();
        assertThat(answer.turnDegrees(LEFT)).isLessThan(2);
        assertThat(answer.samples.stream()
                        .filter(s -> Math.abs(s.x() * s.x() + s.y() * s.y() + s.z() * s.z() - 1) > 0.1))
                .isNotEmpty()
                .allMatch(Sample::vibrating);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFallGainsAbout9PaUnderAbout1PaOfNoise(long seed) {
        Seen seen = live(new Wearer(Scenario.FALL, seed), 300);
        for (Side side : Side.values()) {
            double floorPa = seen.meanPa(side, 95, 300);
            assertThat(floorPa - seen.meanPa(side, 70, 90)).isCloseTo(9, within(1.2));
            assertThat(Arrays.stream(seen.pascals(side, 95, 300))
                            .map(pa -> Math.pow(pa - floorPa, 2))
                            .average()
                            .orElseThrow())
                    .isBetween(0.7, 1.4);
            assertThat(seen.pascals(side, 0, 300)).hasSize(300);
        }
    }

    @Test
    void aBraceletOffTheArmGivesNoPressure() {
        Seen seen = live(new Wearer(Scenario.BRACELET_OFF, 1), 300);
        assertThat(seen.pascals(RIGHT, 250, 300)).isEmpty();
        assertThat(seen.pascals(LEFT, 250, 300)).hasSize(50);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneArmIsHeldUpWhileTheOtherRestsAndIsLoweredWhenTold(long seed) {
        for (Side side : Side.values()) {
            Wearer wearer = new Wearer(Scenario.PHONE_CALL, seed);
            answer(wearer, 400, side == LEFT ? Question.HOLD_LEFT_ARM : Question.HOLD_RIGHT_ARM, 13);
            Seen held = live(wearer, 440);
            assertThat(held.uprightness(side).getMin()).isGreaterThan(0.9);
            assertThat(held.turnDegrees(side)).isLessThan(2);
            assertThat(held.uprightness(side.other()).getMax()).isLessThan(0);
            assertThat(held.samples).noneMatch(sample -> sample.side() != side && sample.vibrating());
            assertThat(held.meanPa(side.other(), 413, 440) - held.meanPa(side, 413, 440))
                    .isBetween(6.0, 11.0);

            assertThat(answer(wearer, 440, Question.LOWER_ARM, 3).turnDegrees(side.other()))
                    .isLessThan(2);
            assertThat(live(wearer, 460).uprightness(side).getMax()).isLessThan(0);
            assertThat(answer(wearer, 460, Question.NONE, 60).turnDegrees(RIGHT))
                    .as("life goes on")
                    .isGreaterThan(30);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aParalysedArmIsNotHeldUp(long seed) {
        Seen answer = answer(new Wearer(Scenario.STROKE, seed), 400, Question.HOLD_RIGHT_ARM, 60);
        assertThat(answer.turnDegrees(RIGHT)).isLessThan(10);
    }

    @Test
    void wearerWhoIsWellSaysSo() {
        assertThat(answer(new Wearer(Scenario.FALL, 1), 10, Question.ARE_YOU_OK, 10).presses)
                .isNotEmpty();
    }

    @Test
    void anotherScenarioBeginsWithTheWearerWellAgain() {
        Wearer wearer = new Wearer(Scenario.STROKE, 1);
        live(wearer, 2000);
        wearer.play(Scenario.BRACELET_OFF);
        assertThat(answer(wearer, 2010, Question.LIFT_ARMS, 45).turnDegrees(RIGHT))
                .isGreaterThan(50);
        assertThat(wearer.wears(RIGHT)).isTrue();
        live(wearer, 2300);
        assertThat(wearer.wears(RIGHT)).isFalse();
        assertThat(wearer.wears(LEFT)).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void eachScenarioIsFoundByItsLabelAndToldWithin25Seconds(Scenario scenario) {
        assertThat(Scenario.named(scenario.label())).isSameAs(scenario);
        assertThat(scenario.durationS() / scenario.speed()).isBetween(10.0, 25.0);
        assertThat(scenario.story().stream().map(Scenario.Line::timeS))
                .isSorted()
                .allMatch(timeS -> timeS < scenario.durationS());
    }

    @Test
    void unknownScenarioListsTheKnownOnes() {
        assertThatThrownBy(() -> Scenario.named("flood")).hasMessageContaining("stroke, quiet-night, fall");
    }

    private static Seen answer(Wearer wearer, double askedS, Question question, double waitS) {
        wearer.liveUntil(askedS, (side, timeS, x, y, z, vibrating) -> {});
        wearer.ask(question);
        return live(wearer, askedS + waitS);
    }

    private static Seen live(Wearer wearer, double untilS) {
        Seen seen = new Seen();
        wearer.liveUntil(untilS, seen);
        return seen;
    }
}
