package org.strokewatch.detection.gffsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.STANDING;
import static org.strokewatch.detection.Activity.WALKING;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityClassifier;
import org.strokewatch.detection.signal.Motion;

class FuzzyMachineTest {
    /** Version 1, which must open in every later release. No rule leaves walking. */
    private static final String TEXT = """
            fuzzy-machine 1
            window 24 4
            mad.raw.size 0.02 0.06 0.5 1.0
            latest.gravity.x 0.0 0.4 0.6 1.0
            latest.gravity.z -1.0 0.0 0.0 1.0
            resting L-- L-- LMH resting 1.0
            resting L-- -MH LMH standing 1.0
            resting -MH LMH LMH walking 1.0
            """;

    private final Motion motion = new Motion();

    @ParameterizedTest
    @CsvSource({"-5, 1, 0, 0", "0.1, 0.75, 0.25, 0", "0.5, 0, 1, 0", "0.9, 0, 0.25, 0.75", "5, 0, 0, 1"})
    void theThreeTrapezoidsAddUpToOne(double value, double low, double medium, double high) {
        Memberships memberships = new Memberships(machine(Inference.BLENDED).inputs(), Inference.BLENDED);
        memberships.measure(new double[] {0, value, 0});

        assertThat(memberships.meet(Rule.terms(0, Rule.LOW, 0))).isCloseTo(low, within(1e-12));
        assertThat(memberships.meet(Rule.terms(0, Rule.MEDIUM, 0))).isCloseTo(medium, within(1e-12));
        assertThat(memberships.meet(Rule.terms(0, Rule.HIGH, 0))).isCloseTo(high, within(1e-12));
    }

    @Test
    void blendedRulesShareTheStateByTheirFiring() {
        MachineState state = new MachineState(machine(Inference.BLENDED));

        state.step(new double[] {0.04, 0.1, 0}); // The rules fire by 0.5, 0.25 and 0.5.

        assertThat(state.activation(RESTING)).isCloseTo(0.4, within(1e-12));
        assertThat(state.activation(STANDING)).isCloseTo(0.2, within(1e-12));
        assertThat(state.activation(WALKING)).isCloseTo(0.4, within(1e-12));
    }

    @Test
    void aSingleWinnerTakesAllButOnlyIfItBeatsStaying() {
        MachineState state = new MachineState(machine(Inference.SINGLE_WINNER));

        state.step(new double[] {0.75, 0, 0}); // Bounce is medium and high by a half each.
        assertThat(state.activation(RESTING)).isEqualTo(1);
        state.step(new double[] {0.03, 0.3, 0});
        assertThat(state.activation(STANDING)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource
    void aMachineThatIsStuckInWalkingDoesNotReportItOfAStillWrist(Inference inference) {
        ActivityClassifier classifier = machine(inference).classifier();
        motion.restart(0, 1, 0, 0);

        play(classifier, 5, 0.3);
        assertThat(classifier.likeliest()).isEqualTo(WALKING);
        play(classifier, 2, 0);

        assertThat(classifier.likeliest()).isNotEqualTo(WALKING);
        assertThat(classifier.certainty(WALKING)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void classifyingAllocatesNothing(Inference inference) {
        ActivityClassifier classifier = machine(inference).classifier();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        motion.restart(0, 1, 0, 0);
        play(classifier, 10, 0.3);

        long before = threads.getCurrentThreadAllocatedBytes();
        play(classifier, 3600, 0.3);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4 * 3600); // A byte a window.
    }

    @ParameterizedTest
    @CsvSource({"gffsm", "boosted-gffsm"})
    void aProfileKeepsAMachineAndTellsItsRules(String method) {
        String text = Profile.empty().withActivity(Side.RIGHT, method, TEXT).text();

        Profile profile = Profile.parse("p", text);

        assertThat(text).contains("[activity right " + method + "]\n" + TEXT);
        assertThat(profile.activityRules(Side.LEFT)).isEmpty();
        assertThat(profile.activityRules(Side.RIGHT).orElseThrow())
                .contains("latest.gravity.x is low up to 0.00, medium from 0.400 to 0.600, and high from 1.00.")
                .contains("IF resting AND mad.raw.size is medium or high THEN walking");
    }

    @ParameterizedTest
    @CsvSource({
        "window 24 4, window 24 0, 'line 6: a window must'",
        "mad.raw.size, mood, 'line 7: the feature \"mood\" is unknown'",
        "0.02 0.06, 0.07 0.06, 'line 7: the four corners'",
        "0.02 0.06, NaN 0.06, 'line 7: the four corners'",
        "-MH LMH LMH, -MH LMH ---, 'line 12: \"---\" is none of'",
        "walking 1.0, walking 0, 'line 12: a rule needs'",
        "fuzzy-machine 1, fuzzy-machine 2, 'must begin with'"
    })
    void aDamagedMachineIsRefusedAtItsLine(String good, String bad, String message) {
        String text = Profile.empty().withActivity(Side.LEFT, "gffsm", TEXT).text();

        assertThatThrownBy(() -> Profile.parse("p", text.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static FuzzyMachine machine(Inference inference) {
        return FuzzyMachine.parse(inference, TEXT);
    }

    private void play(ActivityClassifier classifier, int seconds, double bounceG) {
        for (int tick = 0; tick < 16 * seconds; tick++) {
            double timeS = motion.timeS() + 1.0 / 16;
            motion.advance(timeS, 1 + bounceG * Math.sin(11 * timeS), 0, 0);
            classifier.add(motion);
        }
    }
}
