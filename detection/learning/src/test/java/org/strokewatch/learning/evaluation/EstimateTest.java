package org.strokewatch.learning.evaluation;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.strokewatch.learning.evaluation.Estimate.Part;

/** The expected bounds are SciPy's: chi2.ppf, binomtest and binom.cdf. */
class EstimateTest {
    @Test
    void rateHasTheExactPoissonInterval() {
        assertClose(Estimate.rate(3, 2), 1.5, 0.61867212 / 2, 8.76727307 / 2);
        assertClose(Estimate.rate(0, 1), 0, 0, -Math.log(0.025));
    }

    @Test
    void shareHasWilsonsInterval() {
        assertClose(Estimate.share(19, 21), 19 / 21.0, 0.71085861, 0.97348123);
    }

    @Test
    void medianOf21LiesBetweenThe6thAndThe16th() {
        assertThat(Estimate.median(IntStream.rangeClosed(1, 21).asDoubleStream().toArray()))
                .isEqualTo(new Estimate(11, 6, 16));
    }

    @Test
    void missesCountAsInfiniteAndFewValuesBoundNothing() {
        assertThat(Estimate.median(POSITIVE_INFINITY, 1, 2)).isEqualTo(new Estimate(2, 0, POSITIVE_INFINITY));
        assertThat(Estimate.median(1, POSITIVE_INFINITY).value()).isInfinite();
    }

    @Test
    void bootstrapResamplesSubjectsAndNotSamples() {
        assertThat(Estimate.pooled(List.of(new Part(900, 1000), new Part(1500, 3000))))
                .isEqualTo(new Estimate(0.6, 0.5, 0.9));
        assertThat(Estimate.pooled(List.of(new Part(900, 1000)))).isEqualTo(new Estimate(0.9, 0, 1));
    }

    private static void assertClose(Estimate estimate, double... expected) {
        assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
                .containsExactly(expected, within(1e-6));
    }
}
