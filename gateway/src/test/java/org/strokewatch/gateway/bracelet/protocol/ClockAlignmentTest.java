package org.strokewatch.gateway.bracelet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** A simulated night of frames, each late by up to a connection interval, and now and then by seconds. */
class ClockAlignmentTest {
    @Test
    void staysWithinATenthOfASecondThroughDriftJitterAndWrapAround() {
        for (double drift : new double[] {-500e-6, 0, 500e-6}) {
            Random random = new Random(1);
            ClockAlignment alignment = new ClockAlignment();
            double worstS = 0;
            double arrivalS = 0;
            for (double trueS = 0; trueS < 8 * 3600; trueS += 0.8) {
                long clockMs = (0xFFFF_0000L + Math.round(trueS * (1 + drift) * 1000)) & 0xFFFF_FFFFL;
                double delayS = 0.01 + 0.2 * random.nextDouble() + (random.nextInt(100) == 0 ? 3 : 0);
                arrivalS = Math.max(arrivalS, trueS + delayS);
                alignment.observe(clockMs, 0, arrivalS);
                assertThat(alignment.gatewayS(clockMs)).isLessThanOrEqualTo(arrivalS + 1e-6);
                if (trueS > 60) {
                    worstS = Math.max(worstS, Math.abs(alignment.gatewayS(clockMs) - trueS));
                }
            }
            System.out.println("drift " + drift + ": worst error " + worstS + " s");
            assertThat(worstS).isLessThan(0.1);
        }
    }

    @Test
    void placesAKeptSampleFromBeforeTheClockWrapped() {
        ClockAlignment alignment = new ClockAlignment();
        alignment.observe(1000, 0, 5000);
        assertThat(alignment.gatewayS((1000 - 600_000) & 0xFFFF_FFFFL)).isCloseTo(4400, within(1e-6));
    }
}
