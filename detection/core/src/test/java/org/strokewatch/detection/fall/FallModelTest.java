package org.strokewatch.detection.fall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FallModelTest {
    @Test
    void theShippedModelReadsBackFromItsText() {
        assertThat(FallModel.parse(FallModel.shipped().text())).isEqualTo(FallModel.shipped());
    }

    @Test
    void aModelOfOtherFeaturesIsRefused() {
        String stale = FallModel.shipped().text().replace("rebound", "echo");

        assertThatThrownBy(() -> FallModel.parse(stale)).hasMessageContaining("expected rebound");
        String other = FallModel.shipped().text().replace("spike:", "thorn:");
        assertThatThrownBy(() -> FallModel.parse(other)).hasMessageContaining("expected spike");
    }
}
