package org.strokewatch.gateway.annunciator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.safety.monitor.Signal;
import org.strokewatch.testbed.Await;

class HeadStartTest {
    @RegisterExtension
    final EventLoop loop = new EventLoop();

    private final List<Signal> given = new CopyOnWriteArrayList<>();
    private final HeadStart headStart = new HeadStart(loop.context().owner(), given::add);
    private final Promise<Void> disk = Promise.promise();

    @Test
    void anAlarmSoundsAsSoonAsItIsKept() {
        loop.run(() -> {
            raise(1);
            assertThat(given).isEmpty();
            disk.complete();
            assertThat(given).containsExactly(Signal.ALARM);
        });
    }

    @Test
    void anAlarmSoundsAlthoughTheDiskNeverAnswers() {
        loop.run(() -> raise(1));
        Await.until("it sounds", () -> given.contains(Signal.ALARM));
    }

    @Test
    void theEndOfACheckThatIsOnDiskDoesNotWait() {
        loop.run(() -> {
            headStart.event(event("a", 1, "checking"), Future.succeededFuture());
            raise(2);
            assertThat(given).containsExactly(Signal.ALARM);
        });
    }

    @Test
    void aLateDiskDoesNotUndoAnAcknowledgement() {
        loop.run(() -> {
            raise(1);
            headStart.signal(Signal.ACKNOWLEDGED);
            disk.complete();
        });
        assertThat(given).containsOnly(Signal.ACKNOWLEDGED);
    }

    private void raise(int step) {
        headStart.event(event("a", step, "alarm"), disk.future());
        headStart.signal(Signal.ALARM);
    }
}
