package org.strokewatch.learning.fall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.learning.evaluation.Manifest;
import org.strokewatch.learning.fall.Corpus.Acted;
import org.strokewatch.testbed.Project;

/** These trials were part of the fit. The test only shows when the features and the model part ways. */
class ShippedFallModelTest {
    @Test
    void theShippedModelStillFitsTheTrialsThatItWasFittedOn() {
        List<Take> takes = Manifest.read(Project.recordings("falls/manifest.csv")).trials().stream()
                .map(trial -> new Acted(trial, Clip.read(trial.file())).take(clip -> clip))
                .toList();

        assertThat(shareRaised(takes, true)).isGreaterThan(0.84);
        assertThat(shareRaised(takes, false)).isLessThan(0.03);
    }

    private static double shareRaised(List<Take> takes, boolean fall) {
        return takes.stream()
                .filter(take -> take.fall() == fall)
                .mapToInt(take -> take.falls(FallModel.shipped()) > 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
