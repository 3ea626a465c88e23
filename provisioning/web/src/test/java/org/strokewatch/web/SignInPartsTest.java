package org.strokewatch.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignInPartsTest {
    private final Map<String, String> keys = new HashMap<>(Map.of("a", Sessions.newKey(), "b", Sessions.newKey()));
    private long nanos = -5;
    private Instant now = Instant.parse("2026-03-01T00:00:00Z");
    private final Sessions sessions =
            new Sessions("s", Duration.ofDays(1), () -> now, user -> Optional.ofNullable(keys.get(user)));

    @Test
    void hashMatchesItsPasswordHoweverTheAccentIsTyped() {
        PasswordHash hash =
                PasswordHash.parse(PasswordHash.of("contrase\u00f1a").text());
        assertThat(hash.matches("contrasen\u0303a")).isTrue();
        assertThat(hash.matches("")).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> PasswordHash.of("short"));
        assertThatIllegalArgumentException().isThrownBy(() -> PasswordHash.parse(""));
    }

    @Test
    void limiterAllowsABurstAndThenOneTryInEachInterval() {
        RateLimiter limiter = new RateLimiter(5, Duration.ofMinutes(1), () -> nanos);
        assertThat(IntStream.range(0, 100).filter(i -> limiter.allow("a"))).hasSize(5);
        assertThat(limiter.allow("b")).isTrue();
        nanos += Duration.ofSeconds(61).toNanos();
        assertThat(IntStream.range(0, 100).filter(i -> limiter.allow("a"))).hasSize(1);
        limiter.refund("a");
        assertThat(limiter.allow("a")).isTrue();
    }

    @Test
    void sessionEndsWithItsLifetimeButNotWithAClockThatIsBehind() {
        String token = sessions.token("a").orElseThrow();
        now = now.plus(Duration.ofDays(1));
        assertThat(sessions.userOf(token)).isEmpty();
        now = Instant.EPOCH;
        assertThat(sessions.userOf(token)).contains("a");
    }

    @Test
    void tokenIsGoodOnlyUnalteredAndForItsKey() {
        String token = sessions.token("a").orElseThrow();
        assertThat(sessions.userOf(token.replaceFirst("^61", "62"))).isEmpty();
        assertThat(sessions.userOf(token.replaceFirst("\\.1", ".2"))).isEmpty();
        keys.put("a", Sessions.newKey());
        assertThat(sessions.userOf(token)).isEmpty();
    }
}
