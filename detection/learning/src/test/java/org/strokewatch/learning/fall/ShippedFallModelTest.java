package org.strokewatch.learning.fall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.learning.evaluation.Manifest;
import org.strokewatch.learning.evaluation.Trial;
import org.strokewatch.testbed.Project;

/** These trials were part of the fit. The test only shows when the features and the model part ways. */
class ShippedFallModelTest {
    @Test
    void theShippedModelStillFitsTheTrialsThatItWasFittedOn() {
        List<Take> takes = Manifest.read(Project.recordings("falls/manifest.csv")).trials().stream()
                .map(trial -> Take.of(trial.subject(), trial.truth() instanceof Trial.Fall, Clip.read(trial.file())))
                .toList();

        assertThat(shareRaised(takes, true)).isGreaterThan(0.84);
        assertThat(shareRaised(takes, false)).isLessThan(0.03);
    }

    @Test
    void theShippedTreesStillFitTheLongTrials() {
        List<Take> takes = Manifest.read(Project.recordings("long-falls/manifest.csv")).trials().stream()
                .filter(trial -> !(trial.truth() instanceof Trial.Fall fall && fall.gotUp()))
                .map(trial -> Take.of(trial.subject(), trial.truth() instanceof Trial.Fall, Clip.read(trial.file())))
                .toList();
        assertThat(shareRaised(takes, true)).isGreaterThan(0.88);
        assertThat(shareRaised(takes, false)).isLessThan(0.01);
    }

    private static double shareRaised(List<Take> takes, boolean fall) {
        return takes.stream()
                .filter(take -> take.fall() == fall)
                .mapToInt(take -> take.falls(FallModel.shipped()) > 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
