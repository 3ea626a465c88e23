package org.strokewatch.cli.terminal;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** The one Vert.x event loop of a long-running command, as its main thread sees it. */
public final class EventLoop {
    /** A part that hangs may not keep the process from ending. */
    private static final long STOP_LIMIT_S = 10;

    private final Context context;

    public EventLoop() {
        // No file cache: it would need a writable disk, and leave a folder behind at each power cut.
        FileSystemOptions files =
                new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
        VertxOptions options = new VertxOptions()
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(2)
                .setFileSystemOptions(files)
                .setBlockedThreadCheckInterval(5_000);
        context = Vertx.vertx(options).getOrCreateContext();
    }

    public Context context() {
        return context;
    }

    /** Starts the work on the loop and waits for it to complete. */
    public <T> T await(Callable<Future<T>> work) {
        try {
            return submit(work).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Runs the work on the loop when the process ends, by a signal or otherwise, and then the clean-up off it. */
    public <T> void atExit(Callable<Future<T>> work, Runnable cleanUp) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                submit(work).orTimeout(STOP_LIMIT_S, TimeUnit.SECONDS).join();
            } catch (CompletionException e) {
                LoggerFactory.getLogger(EventLoop.class).warn("Stopped untidily: {}", String.valueOf(e.getCause()));
            }
            cleanUp.run();
        }));
    }

    private <T> CompletableFuture<T> submit(Callable<Future<T>> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        context.runOnContext(nothing -> {
            try {
                work.call().onComplete(result::complete, result::completeExceptionally);
            } catch (Exception e) {
                result.completeExceptionally(e);
            }
        });
        return result;
    }
}
