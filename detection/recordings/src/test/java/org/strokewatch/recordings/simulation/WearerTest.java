package org.strokewatch.recordings.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import java.util.ArrayList;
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

    /** Keeps all that the bracelets sense. */
    private static final class Seen implements Wearer.Observer {
        final List<Sample> samples = new ArrayList<>();
        final List<Side> presses = new ArrayList<>();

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
