package org.strokewatch.gateway.surroundings;

import io.vertx.core.Vertx;
import org.strokewatch.gateway.bracelet.virtual.VirtualBracelets;
import org.strokewatch.safety.clock.VirtualClock;
import org.strokewatch.safety.monitor.Monitor;

/**
 * Moves virtual time along at a multiple of real time, one tick at a time, so that the monitor sees at any speed just
 * what it would see live. A machine that cannot keep up runs slower and skips nothing. Event loop only.
 */
final class Pacer {
    /** The longest that the event loop is kept from its other work. */
    private static final long SLICE_NANOS = 10_000_000;

    private final VirtualClock clock;
    private final VirtualBracelets bracelets;
    private double speed;
    private double playedS;
    private double dueS;
    private long lastNanos;
    private boolean stopped;

    Pacer(VirtualClock clock, VirtualBracelets bracelets, double speed) {
        this.clock = clock;
        this.bracelets = bracelets;
        this.speed = speed;
    }

    void start(Vertx vertx, Runnable tick) {
        lastNanos = System.nanoTime();
        play(vertx, tick);
    }

    void speed(double newSpeed) {
        speed = newSpeed;
        dueS = playedS;
    }

    void stop() {
        stopped = true;
    }

    private void play(Vertx vertx, Runnable tick) {
        if (stopped) {
            return;
        }
        long nowNanos = System.nanoTime();
        // What is more than a real second overdue is forgiven, or a stall would be followed by a sprint.
        dueS = Math.min(dueS + (nowNanos - lastNanos) / 1e9 * speed, playedS + Monitor.TICK_S + speed);
        lastNanos = nowNanos;
        try {
            while (playedS + Monitor.TICK_S <= dueS && System.nanoTime() - nowNanos < SLICE_NANOS) {
                clock.set(playedS + Monitor.TICK_S);
                if (!bracelets.playUntil(playedS + Monitor.TICK_S)) {
                    break;
                }
                playedS += Monitor.TICK_S;
                tick.run();
            }
        } finally {
            double waitMs = (playedS + Monitor.TICK_S - dueS) / speed * 1000;
            vertx.setTimer((long) Math.max(1, Math.min(Math.ceil(waitMs), 500)), id -> play(vertx, tick));
        }
    }
}
