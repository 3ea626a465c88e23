package org.strokewatch.gateway.doctor;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Checks under way on a daemon thread. If they hang or throw, that is their finding. */
final class Pending {
    private final List<String> names;
    private final FutureTask<List<Finding>> task;

    Pending(List<String> names, Callable<List<Finding>> checks) {
        this.names = names;
        task = new FutureTask<>(checks);
        Thread thread = new Thread(task, "doctor-" + names.get(0));
        thread.setDaemon(true);
        thread.start();
    }

    static Pending of(String name, Callable<Finding> check) {
        return new Pending(List.of(name), () -> List.of(check.call()));
    }

    /** @param deadlineNs by {@link System#nanoTime} */
    List<Finding> await(long deadlineNs) throws InterruptedException {
        try {
            return task.get(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException | ExecutionException e) {
            String cause = e.getCause() == null ? "did not end in time" : "failed (" + e.getCause() + ")";
            return names.stream()
                    .map(name -> Finding.problem(name, "the check " + cause + "; if that happens again, reboot"))
                    .toList();
        }
    }
}
