package org.strokewatch.gateway.store;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

/** Runs tasks that wait for the disk, one after another, and hands each result to the event loop. */
final class DiskThread {
    private final Context loop;
    private final UnaryOperator<Throwable> onFailure;
    private final ExecutorService executor;

    /** @param onFailure runs on this thread, and gives what the task's future fails with */
    DiskThread(Context loop, String name, UnaryOperator<Throwable> onFailure) {
        this.loop = loop;
        this.onFailure = onFailure;
        executor = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    <T> Future<T> run(Callable<T> task) {
        if (executor.isShutdown()) {
            return Future.failedFuture(new IOException("the store is closed"));
        }
        Promise<T> promise = Promise.promise();
        executor.execute(() -> {
            try {
                T result = task.call();
                loop.runOnContext(v -> promise.complete(result));
            } catch (Exception | LinkageError e) { // SQLite's native library may fail to load
                Throwable failure = onFailure.apply(e);
                loop.runOnContext(v -> promise.fail(failure));
            }
        });
        return promise.future();
    }

    /** Refuses further tasks. Those that wait are still run. */
    void close() {
        executor.shutdown();
    }
}
