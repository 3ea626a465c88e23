package org.strokewatch.gateway.annunciator;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.function.Consumer;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.monitor.Signal;

/**
 * Gives the disk a short head start on the buzzer, so that what has sounded sounds again after a power cut. Only an
 * alarm's signal ever waits. Event loop only.
 */
public final class HeadStart {
    /** What is left of the 50 ms in which an alarm is to sound, after the pins' share. */
    static final long LIMIT_MS = 30;

    private final Vertx vertx;
    private final Consumer<Signal> annunciator;
    private Future<?> kept = Future.succeededFuture();
    private Signal latest = Signal.QUIET_FAULT;

    public HeadStart(Vertx vertx, Consumer<Signal> annunciator) {
        this.vertx = vertx;
        this.annunciator = annunciator;
    }

    /** @param eventKept completes when the event would outlive a power cut */
    public void event(Event event, Future<?> eventKept) {
        // A check that is on disk comes back from a power cut as an alarm, so its end need not be waited for.
        boolean survivesAnyway = event.step() == 2 && kept.isComplete();
        if (!event.isFault() && !survivesAnyway) {
            kept = eventKept;
        }
    }

    public void signal(Signal signal) {
        latest = signal;
        if (signal == Signal.ALARM && !kept.isComplete()) {
            // Giving the same signal twice is harmless.
            vertx.setTimer(LIMIT_MS, id -> annunciator.accept(latest));
            kept.onComplete(done -> annunciator.accept(latest));
        } else {
            annunciator.accept(signal);
        }
    }
}
