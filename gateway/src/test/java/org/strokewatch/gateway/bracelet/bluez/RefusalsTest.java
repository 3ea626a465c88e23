package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.bracelet.bluez.Refusals.Kind;

class RefusalsTest {
    private final Refusals refusals = new Refusals("the left bracelet");

    @Test
    void aWriteRefusedForWantOfAuthenticationIsNamedAtOnce() {
        refusals.note(Kind.UNAUTHENTICATED);
        assertThat(refusals.cause().orElseThrow()).startsWith("the left bracelet is not bonded");
    }

    @Test
    void abortsAtTheEdgeOfReachAreNeverNamed() {
        for (int attempt = 1; attempt <= 100; attempt++) {
            refusals.note(attempt % 8 == 0 ? Kind.NONE : Kind.ABORTED);
            assertThat(refusals.cause()).isEmpty();
        }
    }

    @Test
    void aLostBondIsNamedThoughScansMissItAndEndsWhenAllDo() {
        for (int round = 0; round < 8; round++) {
            refusals.sighted(-60);
            refusals.note(Kind.ABORTED);
            refusals.note(Kind.UNCLEAR);
            refusals.note(Kind.UNCLEAR);
        }
        assertThat(refusals.cause()).isPresent();
        for (int attempt = 0; attempt < 3; attempt++) {
            refusals.note(Kind.UNCLEAR);
        }
        assertThat(refusals.cause()).isEmpty();
    }

    @Test
    void aLostBondThatShowsInTwoWaysIsStillNamed() {
        refusals.note(Kind.TOOK_NO_COMMAND);
        refusals.note(Kind.ABORTED);
        refusals.note(Kind.TOOK_NO_COMMAND);
        assertThat(refusals.cause().orElseThrow()).endsWith("pair it again with: strokewatch pair");
    }
}
