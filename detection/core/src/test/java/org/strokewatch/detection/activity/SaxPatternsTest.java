package org.strokewatch.detection.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.sax.Scale;
import org.strokewatch.detection.signal.Motion;

class SaxPatternsTest {
    @Test
    void certaintiesAreJoinedByBoundedAddition() {
        ActivityClassifier classifier = new SaxPatterns(
                        new Scale(1, 0.1),
                        Posture.NONE,
                        List.of(
                                new SaxPatterns.Pattern(Activity.RESTING, "aaaaaa", 0.7),
                                new SaxPatterns.Pattern(Activity.RESTING, "bbbbbb", 0.7),
                                new SaxPatterns.Pattern(Activity.STANDING, "aaaaab", 0.2),
                                new SaxPatterns.Pattern(Activity.STANDING, "baaaaa", 0.3),
                                new SaxPatterns.Pattern(Activity.WALKING, "aaaaac", 1)))
                .classifier();
        Motion motion = new Motion();
        motion.restart(0, 0, 0, 1);
        for (int i = 0; i < 32; i++) {
            motion.advance(i / 16.0, 0, 0, 1);
            classifier.add(motion);
        }

        assertThat(classifier.certainty(Activity.RESTING)).isEqualTo(1);
        assertThat(classifier.certainty(Activity.STANDING)).isCloseTo(0.5, within(1e-9));
        // From a to c is 0.44 deviations, and 1 / (1 + 0.44^2)^2 is 0.702.
        assertThat(classifier.certainty(Activity.WALKING)).isCloseTo(0.702, within(0.001));
        assertThat(classifier.likeliest()).isEqualTo(Activity.RESTING);
    }

    @Test
    void patternsSurviveBeingWrittenAndRead() {
        assertThat(SaxPatterns.parse(SaxPatterns.population().text())).isEqualTo(SaxPatterns.population());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "sax-patterns 2\nnone 0.1 0.2\nresting aaaaaa 1",
                "sax-patterns 1\nnone 0.1 0.2",
                "sax-patterns 1\nnone 0.1 0\nresting aaaaaa 1",
                "sax-patterns 1\nnone 0.1 0.2\nresting aaaaaz 1",
                "sax-patterns 1\nforearm 0.1 0.2\nresting aaaaaa 1",
                "sax-patterns 1\nnone 0.1 0.2\nflying aaaaaa 1",
                "sax-patterns 1\nnone 0.1 0.2\nresting aaaaaa NaN",
                "sax-patterns 1\nnone 0.1 0.2\nresting aaaaaa"
            })
    void damagedPatternsAreRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> SaxPatterns.parse(text));
    }
}
