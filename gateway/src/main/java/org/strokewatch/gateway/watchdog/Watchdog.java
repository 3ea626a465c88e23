package org.strokewatch.gateway.watchdog;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Tells systemd that the gateway is alive, as in sd_notify(3). It has no timer of its own: only {@link #turned} feeds
 * it, so whatever stops the monitor's ticks gets the gateway restarted. Without {@code NOTIFY_SOCKET} it does nothing,
 * and loads no native library. Event loop only; it never blocks.
 */
public final class Watchdog {
    /** sd_watchdog_enabled(3) advises two feeds in each time limit. Four leave room for a lost one. */
    private static final int FEEDS_PER_LIMIT = 4;

    private final Consumer<String> supervisor;
    private final LongSupplier nanos;
    private final long feedEveryNanos;
    private long dueNanos;

    Watchdog(Map<String, String> environment, Consumer<String> supervisor, LongSupplier nanos) {
        this.supervisor = supervisor;
        this.nanos = nanos;
        feedEveryNanos = limitMicros(environment) * 1000 / FEEDS_PER_LIMIT;
        dueNanos = nanos.getAsLong();
    }

    /** The watchdog that this process's environment asks for. */
    public static Watchdog of(Map<String, String> environment) {
        String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
        return new Watchdog(environment, socket.isEmpty() ? line -> {} : new NotifySocket(socket), System::nanoTime);
    }

    public void ready() {
        supervisor.accept("READY=1");
    }

    /** Call it after each tick that the monitor has completed. */
    public void turned() {
        long nowNanos = nanos.getAsLong();
        if (feedEveryNanos > 0 && nowNanos - dueNanos >= 0) {
            dueNanos = nowNanos + feedEveryNanos;
            supervisor.accept("WATCHDOG=1");
        }
    }

    public void stopping() {
        supervisor.accept("STOPPING=1");
    }

    /** Zero if there is no limit, or it is meant for another process. */
    private static long limitMicros(Map<String, String> environment) {
        String self = Long.toString(ProcessHandle.current().pid());
        String limit = environment.getOrDefault("WATCHDOG_USEC", "");
        boolean ours = environment.getOrDefault("WATCHDOG_PID", self).equals(self);
        return ours && limit.matches("\\d{1,15}") ? Long.parseLong(limit) : 0;
    }
}
