package org.strokewatch.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An event loop for one test, which fails if anything is thrown on the loop. */
public final class EventLoop implements AfterEachCallback {
    private final List<Throwable> thrown = new CopyOnWriteArrayList<>();
    private final Vertx vertx =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1)).exceptionHandler(thrown::add);
    private final Context context = vertx.getOrCreateContext();

    public Context context() {
        return context;
    }

    public <T> T get(Supplier<T> action) {
        return CompletableFuture.supplyAsync(action, task -> context.runOnContext(v -> task.run()))
                .join();
    }

    public void run(Runnable action) {
        get(() -> {
            action.run();
            return true;
        });
    }

    public <T> T await(Supplier<Future<T>> action) {
        return get(action).toCompletionStage().toCompletableFuture().join();
    }

    @Override
    public void afterEach(ExtensionContext test) {
        vertx.close().await();
        assertThat(thrown).isEmpty();
    }
}
