package org.strokewatch.gateway.store;

import io.vertx.core.Vertx;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is wrong with the storage, told to the store's listener whenever it changes. Event loop only. */
final class Health {
    private final Vertx vertx;
    private final Store.Listener listener;
    private final long noticeMs;
    private @Nullable String failure;
    private @Nullable String notice;
    private @Nullable String reported;
    private boolean closed;

    Health(Vertx vertx, Store.Listener listener, long noticeMs) {
        this.vertx = vertx;
        this.listener = listener;
        this.noticeMs = noticeMs;
    }

    boolean isFailing() {
        return failure != null;
    }

    /** A failure lasts until the disk {@link #works}. */
    void fail(String cause) {
        failure = cause;
        report();
    }

    void works() {
        failure = null;
        report();
    }

    /** A loss is told for a while, although the disk works. */
    void notice(String loss) {
        notice = loss;
        vertx.setTimer(noticeMs, id -> {
            if (loss.equals(notice)) {
                notice = null;
                report();
            }
        });
        report();
    }

    /** Tells nothing more. */
    void close() {
        closed = true;
    }

    private void report() {
        String cause = failure != null ? failure : notice;
        if (closed || Objects.equals(cause, reported)) {
            return;
        }
        reported = cause;
        if (cause == null) {
            listener.storageWorks();
        } else {
            listener.storageFailing(cause);
        }
    }
}
