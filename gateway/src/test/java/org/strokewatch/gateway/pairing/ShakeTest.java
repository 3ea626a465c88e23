package org.strokewatch.gateway.pairing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.bracelet.protocol.Audition.Motion;

class ShakeTest {
    private static final Motion STILL = new Motion(37, 0.01);
    private static final Motion SHAKEN = new Motion(37, 0.7);

    @Test
    void onlyAClearLeadNamesABracelet() {
        assertThat(Shake.of(SHAKEN, STILL)).isEqualTo(Shake.FIRST);
        assertThat(Shake.of(STILL, SHAKEN)).isEqualTo(Shake.SECOND);
        assertThat(Shake.of(SHAKEN, new Motion(37, 0.25))).isEqualTo(Shake.BOTH);
        assertThat(Shake.of(new Motion(37, 0.2), STILL)).isEqualTo(Shake.NEITHER);
    }

    @Test
    void silentBraceletIsNotTakenForTheStillOne() {
        assertThat(Shake.of(SHAKEN, new Motion(0, 0))).isEqualTo(Shake.UNHEARD);
    }
}
