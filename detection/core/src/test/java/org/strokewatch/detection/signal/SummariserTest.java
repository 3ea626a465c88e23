package org.strokewatch.detection.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummariserTest {
    private static List<Second> seconds(double rateHz, double lengthS, DoubleUnaryOperator x, DoubleUnaryOperator z) {
        List<Second> seconds = new ArrayList<>();
        Summariser summariser = new Summariser(true, seconds::add);
        Motion motion = new Motion();
        motion.restart(0, x.applyAsDouble(0), 0, z.applyAsDouble(0));
        for (int i = 0; i < lengthS * rateHz; i++) {
            double t = i / rateHz;
            motion.advance(t, x.applyAsDouble(t), 0, z.applyAsDouble(t));
            summariser.add(motion);
        }
        summariser.flush();
        return seconds;
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 16, 25, 100})
    void aSineHasItsKnownSizesAtAnyRate(double rateHz) {
        Second second = seconds(rateHz, 6, t -> 0, t -> 1 + 0.5 * Math.sin(2 * Math.PI * t))
                .get(5);

        double highPassGain = Math.PI / Math.hypot(1, Math.PI);
        assertThat(second.spreadG()).isCloseTo(0.5 / Math.sqrt(2), within(1e-6));
        assertThat(second.rangeG()).isCloseTo(1, within(0.05));
        assertThat(second.bodyG()).isCloseTo(0.5 * highPassGain * 2 / Math.PI, within(0.035));
        assertThat(second.turnDeg()).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 20, 90})
    void aSteadyTurnIsMeasuredInDegrees(double degreesPerS) {
        double radians = Math.toRadians(degreesPerS);

        assertThat(seconds(25, 3, t -> Math.sin(radians * t), t -> Math.cos(radians * t))
                        .get(2)
                        .turnDeg())
                .isCloseTo(degreesPerS, within(0.01));
    }

    @Test
    void aFastSensorsNoiseIsNotMovement() {
        assertThat(seconds(100, 3, t -> Math.round(t * 100) % 2 * 0.06, t -> 1))
                .hasSize(3)
                .noneMatch(Second::moving);
    }

    @Test
    void aSecondWithTooFewSamplesIsNotWhole() {
        assertThat(seconds(4, 3, t -> 0, t -> 1)).hasSize(3).noneMatch(Second::whole);
        assertThat(seconds(100, 1.2, t -> 0, t -> 1)).extracting(Second::whole).containsExactly(true, false);
    }
}
