package org.strokewatch.learning.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.FeatureTable;
import org.strokewatch.detection.feature.Windowing;

/** The expected numbers are from NumPy's eigh and SciPy's entropy. */
class FilterTest {
    private static final double[][] ONE = {
        {1, 2, 3, 4, 5, 6}, {2, 4, 5, 9, 10, 13}, {5, 1, 4, 2, 6, 3}, {0, 1, 0, 0, 3, 1}
    };
    private static final double[][] OTHER = {{3, 1, 4, 1, 5}, {9, 2, 6, 5, 3}, {5, 8, 9, 7, 9}, {3, 2, 3, 8, 4}};

    @Test
    void aPollWeighsRankVarianceAndLoading() {
        assertThat(PcaVoting.votes(List.<double[][]>of(ONE)))
                .containsExactly(new double[] {0.4229093, 0.4268931, 0.2907167, 0.3910815}, within(1e-6));
    }

    @Test
    void theTwoBallotsCountAlike() {
        assertThat(PcaVoting.votes(List.of(ONE, OTHER)))
                .containsExactly(new double[] {0.3786376, 0.398108, 0.3506514, 0.3489639}, within(1e-6));
    }

    @Test
    void aConstantFeatureGetsNoVotes() {
        double[] constant = {0.1, 0.1, 0.1, 0.1, 0.1, 0.1};

        assertThat(PcaVoting.votes(List.<double[][]>of(new double[][] {ONE[0], constant})))
                .containsExactly(new double[] {1, 0}, within(1e-9));
        assertThat(PcaVoting.votes(List.<double[][]>of(new double[][] {constant})))
                .containsExactly(0);
    }

    @Test
    void informationCorrelationRunsFromIndependenceToIdentity() {
        double[] values = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2};
        int[] labels = {0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1, 2, 1, 2, 2, 2, 2, 2};

        assertThat(InformationCorrelation.of(values, labels)).isCloseTo(0.2708181166, within(1e-9));
        assertThat(InformationCorrelation.of(new double[] {7, 7, 3, 3}, new int[] {0, 0, 1, 1}))
                .isCloseTo(1, within(1e-9));
        assertThat(InformationCorrelation.of(new double[] {7, 3, 7, 3}, new int[] {0, 0, 1, 1}))
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void bothFiltersKeepFeaturesOfTheAxisThatTellsTheActivity() {
        List<FeatureTable> runs = List.of(run(1, 60), run(2, 60), run(3, 1));

        for (Filter filter : Filter.values()) {
            assertThat(filter.best(runs, Filter.KEPT))
                    .as(filter.name())
                    .hasSize(20)
                    .allMatch(feature -> !feature.name().matches(".*\\.(y|z|yz)"));
        }
        assertThatThrownBy(() -> Filter.ICC.best(List.of(run(1, 1)), 3)).hasMessageContaining("window");
    }

    /** The x axis leans and swings more from one activity to the next; y and z are noise. */
    private static FeatureTable run(long seed, int seconds) {
        Random random = new Random(seed);
        FeatureTable.Builder builder = new FeatureTable.Builder(Feature.all(), Windowing.DEFAULT);
        for (int i = 0; i < seconds * 20; i++) {
            int level = i / 400;
            double x = 0.4 * level + 0.1 * level * Math.sin(i * 0.6) + 0.01 * random.nextGaussian();
            Activity label = i % 400 < 30 ? null : Activity.values()[level];
            builder.sample(i / 20.0, x, 0.01 * random.nextGaussian(), 0.01 * random.nextGaussian(), label);
        }
        return builder.build();
    }
}
