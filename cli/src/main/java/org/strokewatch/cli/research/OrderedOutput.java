package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Runs a job for each input on all cores, and prints their lines as if they had run one after another. The earliest
 * job's lines appear as they come. Memory is bounded: a later job waits once it is too far ahead. A job's exception is
 * thrown after all the lines that come before it.
 */
final class OrderedOutput {
    private static final int LINES_AHEAD_PER_JOB = 4096;

    /** Enough to keep the cores busy behind an input that is several times as long as the rest. */
    private static final int JOBS_AHEAD_PER_CORE = 4;

    /** A job that was handed to the pool. An empty element ends its lines. */
    private record Job(Future<?> result, BlockingQueue<Optional<String>> lines) {}

    private OrderedOutput() {}

    /** Returns false, early, if the output takes no more: a closed pipe or a full disk. */
    static <T> boolean print(PrintWriter out, List<T> inputs, BiConsumer<T, Consumer<String>> work)
            throws InterruptedException {
        int cores = Runtime.getRuntime().availableProcessors();
        // The pool starts jobs in order, so the one being printed never waits behind a later one.
        ExecutorService pool = Executors.newFixedThreadPool(cores);
        try {
            Queue<Job> jobs = new ArrayDeque<>();
            Iterator<T> waiting = inputs.iterator();
            while (waiting.hasNext() || !jobs.isEmpty()) {
                while (waiting.hasNext() && jobs.size() < cores * JOBS_AHEAD_PER_CORE) {
                    jobs.add(submit(pool, waiting.next(), work));
                }
                if (!drain(jobs.remove(), out)) {
                    return false;
                }
            }
            return true;
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> Job submit(ExecutorService pool, T input, BiConsumer<T, Consumer<String>> work) {
        BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>(LINES_AHEAD_PER_JOB);
        Future<?> result = pool.submit(() -> {
            try {
                work.accept(input, line -> put(lines, Optional.of(line)));
            } finally {
                put(lines, Optional.empty());
            }
        });
        return new Job(result, lines);
    }

    private static void put(BlockingQueue<Optional<String>> lines, Optional<String> line) {
        try {
            lines.put(line);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("nobody reads this job's lines any more");
        }
    }

    private static boolean drain(Job job, PrintWriter out) throws InterruptedException {
        Optional<String> line;
        while ((line = job.lines().take()).isPresent()) {
            out.println(line.get());
            if (out.checkError()) {
                return false;
            }
        }
        try {
            job.result().get();
            return true;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
