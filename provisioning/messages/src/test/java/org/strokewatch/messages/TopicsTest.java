package org.strokewatch.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicsTest {
    @Test
    void liveUnderTheGatewaysId() {
        assertThat(new Topics("home-1").events()).isEqualTo("strokewatch/v1/home-1/events");
        assertThat(new Topics("home-1").status()).isEqualTo("strokewatch/v1/home-1/status");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "+", "#", "a b", "a\n", "$SYS"})
    void refuseAnIdThatCouldReachOtherTopics(String id) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Topics(id)).withMessageContaining(Topics.ID_RULE);
    }

    @Test
    void anIdHasAtMost64Characters() {
        assertThat(Topics.isValidId("a".repeat(64))).isTrue();
        assertThat(Topics.isValidId("a".repeat(65))).isFalse();
    }
}
