package org.strokewatch.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/**
 * Maps inputs to results on all cores. Unlike a parallel stream it takes inputs one at a time, so that long and short
 * jobs share the cores evenly, and it always throws the exception of the earliest input that fails.
 */
public final class AllCores {
    private AllCores() {}

    /** The results, in the order of the inputs. */
    public static <T, R> List<R> map(List<T> inputs, Function<T, R> work) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Future<R>> jobs = inputs.stream()
                    .map(input -> pool.submit(() -> work.apply(input)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (Future<R> job : jobs) {
                results.add(job.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
