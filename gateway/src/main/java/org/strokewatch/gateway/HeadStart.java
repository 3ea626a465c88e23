package org.strokewatch.gateway;

import io.vertx.core.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.strokewatch.gateway.annunciator.Signal;
import org.strokewatch.messages.Event;

/**
 * Gives the disk a short head start on the buzzer, so that what has sounded sounds again after a power cut. Only an
 * alarm's signal ever waits. Event loop only.
 */
final class HeadStart {
    /** What is left of the 50 ms in which an alarm is to sound, after the pins' share. */
    static final long LIMIT_MS = 30;

    private final Consumer<Signal> annunciator;
    private Future<?> kept = Future.succeededFuture();
    private Signal latest = Signal.QUIET_FAULT;

    HeadStart(Consumer<Signal> annunciator) {
        this.annunciator = annunciator;
    }

    /** @param eventKept completes when the event would outlive a power cut */
    void event(Event event, Future<?> eventKept) {
        // A check that is on disk comes back from a power cut as an alarm, so its end need not be waited for.
        boolean survivesAnyway = event.step() == 2 && kept.isComplete();
        if (!event.isFault() && !survivesAnyway) {
            kept = eventKept;
        }
    }

    void signal(Signal signal) {
        latest = signal;
        if (signal == Signal.ALARM && !kept.isComplete()) {
            kept.timeout(LIMIT_MS, TimeUnit.MILLISECONDS).onComplete(done -> annunciator.accept(latest));
        } else {
            annunciator.accept(signal);
        }
    }
}
