package org.strokewatch.detection.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.DetectionSettings;

class BaselineTest {
    @Test
    void whatWasLearnedSurvivesAsTextTogetherWithLinesOfALaterRelease() {
        Sleeper sleeper = new Sleeper();
        assertThat(sleeper.detector.baseline().isEmpty()).isTrue();
        sleeper.sleep(20, 1, 1);
        String text = sleeper.detector.baseline().text() + "tremor 4.5\n";

        Sleeper restarted = new Sleeper(DetectionSettings.defaults(), Baseline.parse(text));

        assertThat(restarted.detector.baseline().text()).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "left 0 0",
                "left 3 0 0 0 0",
                "left 0.5 0 0 0 0",
                "right 0 NaN 0 0 0",
                "right 0 1e300 0 0 0",
                "left 1 0 0 0 0\nright 1 0 0 0 0",
                "kind-3 1 2 3 4 5 6 7 -8",
                "kind-3 1 2 3 4 5 6 7 many",
                "left 0 0 0 0 0\nleft 0 0 0 0 0"
            })
    void nonsenseIsRefusedByTheNameOfItsLine(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Baseline.parse(text))
                .withMessageContaining("'" + text.split(" ")[0] + "'");
    }
}
