package org.strokewatch.learning.sax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Calibration.Words;
import org.strokewatch.testbed.Project;

/** Holds the figures of docs/activity.md. */
class HeldOutSubjectsTest {
    @ParameterizedTest
    @CsvSource({"dsa, 0.99", "wisdm, 0.87", "tug, 0.95", "forth, 0.52"})
    void theBuiltInModelIsAsGoodAsDocumented(String set, double accuracy) throws IOException {
        assertThat(ActivityScore.uncalibrated(heldOut(set)).accuracy()).isGreaterThanOrEqualTo(accuracy);
    }

    @Test
    void oneRunIsEnoughToTellStandingInTheOtherNine() throws IOException {
        ActivityScore score = ActivityScore.calibrated(heldOut("wisdm"), Words.DIRECTION);

        assertThat(score.accuracy()).isGreaterThanOrEqualTo(0.92);
        assertThat(score.share(Activity.STANDING, Activity.STANDING)).isGreaterThanOrEqualTo(0.85);
        assertThat(score.share(Activity.RESTING, Activity.WALKING)).isLessThan(0.01);
    }

    @Test
    void thePublishedWordsFindWalkingButConfuseTheRest() throws IOException {
        ActivityScore score = ActivityScore.calibrated(heldOut("dsa"), Words.PUBLISHED);

        assertThat(score.share(Activity.WALKING, Activity.WALKING)).isGreaterThan(0.95);
        assertThat(score.accuracy()).isBetween(0.6, 0.8);
    }

    private static List<Subject> heldOut(String set) throws IOException {
        return Subject.in(Project.recordings("activity")).stream()
                .filter(subject -> subject.heldOut() && subject.set().equals(set))
                .toList();
    }
}
