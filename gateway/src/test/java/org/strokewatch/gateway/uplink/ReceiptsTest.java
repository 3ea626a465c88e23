package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.messages.Event;

class ReceiptsTest {
    private static final Event ALARM = event("a", 2, "alarm");
    private static final Event CHECK = event("b", 1, "checking");

    private final Receipts receipts = new Receipts();

    private List<Integer> secondsSent(Event event, int seconds) {
        List<Integer> sent = new ArrayList<>();
        for (int second = 0; second < seconds; second++) {
            if (receipts.due(second * 1000L).test(event)) {
                receipts.sent(event, second * 1000L);
                sent.add(second);
            }
        }
        return sent;
    }

    @Test
    void alarmIsResentEveryFiveSecondsAndOtherEventsEverMoreRarely() {
        assertThat(secondsSent(ALARM, 21)).containsExactly(0, 5, 10, 15, 20);
        assertThat(secondsSent(CHECK, 1900)).containsExactly(0, 5, 15, 35, 75, 155, 315, 635, 1235, 1835);
    }

    @Test
    void backlogWithoutReceiptsHoldsBackNoAlarmAndNothingForEver() {
        for (int i = 0; i < Receipts.WINDOW; i++) {
            receipts.sent(event("old" + i, 1, "checking"), 0);
        }
        assertThat(receipts.due(0)).accepts(ALARM).rejects(CHECK);
        assertThat(receipts.due(Receipts.RESEND_MS)).accepts(CHECK);
    }

    @Test
    void alarmIsOverdueFromItsFirstSendingUntilItsReceipt() {
        secondsSent(ALARM, 30);
        assertThat(receipts.alarmOverdue(29_999)).isFalse();
        assertThat(receipts.alarmOverdue(30_000)).isTrue();
        assertThat(receipts.received(ALARM.id())).contains(ALARM);
        assertThat(receipts.alarmOverdue(30_000)).isFalse();
    }
}
