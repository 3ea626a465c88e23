package org.strokewatch.detection.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.sax.Scale;
import org.strokewatch.detection.signal.Motion;

class SaxPatternsTest {
    @Test
    void certaintiesAreJoinedByBoundedAddition() {
        ActivityClassifier classifier = new SaxPatterns(
                        new Scale(1, 0.1),
                        Spelling.PUBLISHED,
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
    @CsvSource({
        "patterns 1, patterns 2, must begin with",
        "0.1 0.2, 0.1 0, deviation above 0",
        "0.1 0.2, 0.1 wide, not a number",
        "published, forearm, not of the form",
        "aaaaaa, aaaaaz, not of the form",
        "resting, flying, none of resting",
        "walking, resting, no pattern of walking",
        "0.5, NaN, weight",
        "0.5, '', 3 fields"
    })
    void damagedPatternsAreRefusedWithTheCause(String whole, String damaged, String cause) {
        String text = "sax-patterns 1\npublished 0.1 0.2\nresting aaaaaa 0.5\nstanding bbbbbb 1\nwalking jjjjjj 1";

        assertThatIllegalArgumentException()
                .isThrownBy(() -> SaxPatterns.parse(text.replace(whole, damaged)))
                .withMessageContaining(cause);
    }

    @Test
    void eachMedoidHasTheShareOfWordsNearestToIt() {
        Map<String, Double> shares = Medoids.of(List.of("aa", "aa", "ab", "jj"), 2);

        assertThat(shares).hasSize(2);
        assertThat(shares.get("jj")).isCloseTo(0.25, within(1e-9));
        assertThat(Medoids.of(List.of("aa", "aa"), 12)).containsOnlyKeys("aa");
    }
}
