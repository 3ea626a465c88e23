package org.strokewatch.gateway.bracelet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BacklogTest {
    /** From 10 s to 50 s, by which time the bracelet's clock has wrapped and reads 20 s. */
    private static final Gap GAP = new Gap(10, 50, 20_000, 40_000);

    private final Backlog backlog = new Backlog(7);

    @Test
    void nearHolesAreAskedForTogetherAndAgainIfNothingComes() {
        backlog.missed(100, 102, GAP);
        backlog.missed(120, 122, GAP);
        backlog.missed(900, 902, GAP);
        assertThat(backlog.due(1000, 0)).isEqualTo(new Command.Resend(7, 100, 22));
        assertThat(backlog.due(1000, 2)).isNull();
        assertThat(backlog.due(1000, 3)).isEqualTo(new Command.Resend(7, 100, 22));
    }

    @Test
    void sampleIsTakenOnceAndOnlyIfItsClockFitsItsHole() {
        backlog.missed(100, 103, GAP);
        assertThat(backlog.fill(100, (1L << 32) - 10_000, 0)).isCloseTo(20, within(1e-9));
        assertThat(backlog.fill(100, (1L << 32) - 10_000, 0)).isNaN();
        assertThat(backlog.settledS(50)).isEqualTo(20);
        assertThat(backlog.fill(101, 99_000, 0)).isNaN();
        assertThat(backlog.fill(103, 0, 0)).isNaN();
    }

    @Test
    void whatIsNoLongerKeptIsGivenUp() {
        backlog.missed(100, 1000, GAP);
        backlog.status(status(1000, 300));
        assertThat(backlog.due(1000, 0)).isEqualTo(new Command.Resend(7, 700, 300));
        backlog.status(status(1300, 300));
        assertThat(backlog.settledS(60)).isEqualTo(60);
    }

    @Test
    void holeThatAnswersLeaveEmptyIsGivenUpAndReleased() {
        backlog.missed(100, 200, GAP);
        for (int ask = 0; ask < Backlog.MAX_ASKS; ask++) {
            assertThat(backlog.due(1000, ask)).isEqualTo(new Command.Resend(7, 100, 100));
            backlog.status(status(1000, 1000));
        }
        assertThat(backlog.due(1000, 10)).isNull();
        assertThat(backlog.due(1000, 40)).isEqualTo(new Command.Release(7, 1000));
    }

    @Test
    void releaseIsRepeatedThroughALongAnswerWhoseFirstFrameWasLost() {
        backlog.missed(100, 1600, GAP);
        backlog.due(1600, 0);
        List<Command> written = new ArrayList<>();
        for (int s = 1; s < 100; s++) {
            backlog.answered(102 + s, s);
            Optional.ofNullable(backlog.due(1600, s)).ifPresent(written::add);
        }
        assertThat(written).hasSize(3).containsOnly(new Command.Release(7, 100));
    }

    @Test
    void pastTheLimitTheOldestHoleIsGivenUp() {
        for (int hole = 0; hole <= Backlog.MAX_HOLES; hole++) {
            backlog.missed(2L * hole, 2L * hole + 1, new Gap(hole, hole + 1, 0, 1000));
        }
        assertThat(backlog.settledS(1e6)).isEqualTo(1);
    }

    private static Frame.Status status(long next, int kept) {
        return new Frame.Status(Optional.empty(), true, false, false, 80, 25, 7, next, kept, 0, 1);
    }
}
