package org.strokewatch.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.store.EventTables.Batch;
import org.strokewatch.gateway.store.EventTables.Contents;
import org.strokewatch.gateway.store.EventTables.Delivery;
import org.strokewatch.gateway.store.EventTables.Row;
import org.strokewatch.messages.Event;

class OutboxTest {
    private final Outbox outbox = new Outbox(row -> {});

    @Test
    void anEventIsOnDiskBeforeItIsSentAndStaysUntilConfirmed() {
        Event alarm = event("a", 1, "alarm");
        Future<Void> added = outbox.add(alarm);
        assertThat(outbox.next()).isEmpty();
        assertThat(added.isComplete()).isFalse();

        outbox.saved(outbox.unsaved());
        assertThat(added.succeeded()).isTrue();
        assertThat(outbox.next()).contains(alarm);
        assertThat(outbox.next()).contains(alarm);

        outbox.confirm(alarm);
        assertThat(outbox.size()).isZero();
    }

    @Test
    void anAlarmLeavesFirstAndTakesItsCheckAlong() {
        outbox.add(event("old", 1, "checking"));
        outbox.add(event("over", 4, "resolved"));
        outbox.add(event("new", 1, "checking"));
        outbox.add(event("old", 2, "dismissed"));
        outbox.add(event("new", 2, "alarm"));

        assertThat(drain()).containsExactly("new-1", "new-2", "over-4", "old-1", "old-2");
    }

    @Test
    void whenFullItShedsTheOldestButNothingOfAnAlarm() {
        outbox.add(event("stroke", 1, "checking"));
        outbox.add(event("stroke", 2, "alarm"));
        for (int i = 0; i < Outbox.LIMIT; i++) {
            outbox.add(event("check" + i, 1, "dismissed"));
        }

        assertThat(drain()).hasSize(Outbox.LIMIT).startsWith("stroke-1", "stroke-2", "check2-1");
    }

    @Test
    void alarmsAreKeptBeyondTheLimit() {
        for (int i = 0; i <= Outbox.LIMIT; i++) {
            outbox.add(event("alarm" + i, 1, "alarm"));
        }

        assertThat(outbox.add(event("check", 1, "checking")).succeeded()).isTrue();
        assertThat(outbox.size()).isEqualTo(Outbox.LIMIT + 1);
        assertThat(outbox.waits("check-1")).isFalse();
    }

    @Test
    void aConfirmationDuringASlowWriteIsWrittenAfterIt() {
        Event alarm = event("a", 1, "alarm");
        outbox.add(alarm);
        Batch slow = outbox.unsaved();
        outbox.confirm(alarm);
        outbox.saved(slow);

        assertThat(outbox.unsaved().rows()).containsExactly(new Row(alarm, Delivery.DELIVERED));
    }

    @Test
    void aDiskThatNeverRecoversCannotFillTheHeap() {
        Event alarm = event("stroke", 1, "alarm");
        outbox.add(alarm);
        outbox.confirm(alarm);
        for (int i = 0; i < 2 * Outbox.UNSAVED_LIMIT; i++) {
            Event check = event("check" + i, 1, "dismissed");
            outbox.add(check);
            outbox.confirm(check);
        }

        assertThat(outbox.unsaved().rows())
                .hasSize(Outbox.UNSAVED_LIMIT)
                .startsWith(new Row(alarm, Delivery.DELIVERED));
    }

    @Test
    void whatAnEarlierRunLeftGoesAheadOfNewEvents() {
        outbox.add(event("new", 1, "checking"));
        outbox.restore(new Contents(List.of(event("old", 1, "checking")), List.of(), List.of(), 0));

        assertThat(drain()).containsExactly("old-1", "new-1");
    }

    private List<String> drain() {
        outbox.releaseHeld();
        List<String> ids = new ArrayList<>();
        while (outbox.size() > 0) {
            Event next = outbox.next().orElseThrow();
            ids.add(next.id());
            outbox.confirm(next);
        }
        return ids;
    }
}
