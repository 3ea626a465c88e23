package org.strokewatch.provider.broker;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Supplier;

/** Hands work over to an event loop. */
public final class Loops {
    private Loops() {}

    /** The result fails if the work throws. */
    public static <T> Future<T> on(Context context, Supplier<Future<T>> work) {
        Promise<Void> arrived = Promise.promise();
        Future<T> result = arrived.future().compose(v -> work.get());
        context.runOnContext(arrived::complete);
        return result;
    }
}
