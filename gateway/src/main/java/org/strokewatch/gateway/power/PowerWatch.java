package org.strokewatch.gateway.power;

import io.vertx.core.Context;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.strokewatch.gateway.config.Config;

/**
 * Watches the mains and the back-up battery, on real time. Event loop only. Each supply is read on a daemon thread of
 * its own, so one that hangs holds up neither the other nor the gateway's stop.
 */
public final class PowerWatch {
    /** NUT's upsmon gives 5 s between its decision and the shutdown. */
    private static final long POLL_MS = 2_000;

    private final Context loop;
    private final Consumer<Power> listener;
    private final LongSupplier nowMs;
    private final long pollMs;
    private List<Reader> readers = List.of();
    private Power power = Power.GOOD;
    private long timer = -1;

    /** @param listener hears each change */
    public PowerWatch(Context loop, Consumer<Power> listener) {
        this(loop, listener, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), POLL_MS);
    }

    PowerWatch(Context loop, Consumer<Power> listener, LongSupplier nowMs, long pollMs) {
        this.loop = loop;
        this.listener = listener;
        this.nowMs = nowMs;
        this.pollMs = pollMs;
    }

    /**
     * Watches the configured supplies in place of the present ones.
     *
     * @param machines whether this machine's own stand in for those that are not configured
     */
    public void use(Config config, boolean machines) {
        use(Supply.of(config, machines));
    }

    void use(List<Supply> supplies) {
        stop();
        readers = supplies.stream().map(Reader::new).toList();
        readers.forEach(reader -> reader.thread.start());
        judge();
        if (!readers.isEmpty()) {
            timer = loop.owner().setPeriodic(pollMs, id -> judge());
        }
    }

    /** As it was last judged, even after a stop. */
    public Power power() {
        return power;
    }

    public void stop() {
        loop.owner().cancelTimer(timer);
        readers.forEach(reader -> reader.thread.interrupt());
        readers = List.of();
    }

    private void judge() {
        Power judged = Power.GOOD;
        for (Reader reader : readers) {
            judged = judged.and(reader.gauge.power(nowMs.getAsLong()));
        }
        if (!judged.equals(power)) {
            power = judged;
            listener.accept(judged);
        }
    }

    private final class Reader {
        final Supply supply;
        final Gauge gauge;
        final Thread thread = new Thread(this::poll, "power");

        Reader(Supply supply) {
            this.supply = supply;
            gauge = new Gauge(supply.name(), nowMs.getAsLong());
            thread.setDaemon(true);
        }

        private void poll() {
            try {
                while (true) {
                    readOnce();
                    Thread.sleep(pollMs);
                }
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }

        private void readOnce() {
            try {
                Optional<Reading> reading = supply.read();
                tell(() -> gauge.read(reading, nowMs.getAsLong()));
            } catch (IOException | RuntimeException e) {
                tell(() -> gauge.failed(PowerProbe.cause(e)));
            }
        }

        private void tell(Runnable news) {
            if (!thread.isInterrupted()) {
                loop.runOnContext(nothing -> {
                    if (readers.contains(this)) {
                        news.run();
                        judge();
                    }
                });
            }
        }
    }
}
