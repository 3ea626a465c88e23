package org.strokewatch.gateway.annunciator;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.annunciator.Panel.Health;
import org.strokewatch.safety.monitor.Signal;

/**
 * The buzzer, the LED and the button. Every method, the listener's too, runs on the event loop and never blocks. The
 * pins have a thread of their own, on real monotonic time, so neither a busy loop nor a fast replay bends a pattern.
 * Until the first signal, all is silent and dark.
 */
public final class Annunciator {
    private static final Logger LOG = LoggerFactory.getLogger(Annunciator.class);

    /** A step that takes this long has hung. Loading Pi4J on a small Pi may take a few seconds. */
    private static final long HUNG_MS = 15_000;

    private static final long STOP_MS = 5_000;

    /** What the annunciator tells the gateway. The pins are taken to work until they are said to fail. */
    public interface Listener {
        /** The button was pressed and let go within 3 s. */
        void pressed();

        /** The button was let go after 3 s or more. {@link #pressed} does not come as well. */
        void held();

        /** Names each part that fails, and why. Comes again only if that changes. */
        void pinsFailing(String cause);

        void pinsWork();
    }

    private final Context loop;
    private final Listener listener;
    private final long hungMs;
    private final Thread thread = new Thread(this::drive, "pins");
    private final Promise<Void> released = Promise.promise();

    private volatile Pins pins;
    private volatile @Nullable Signal signal;
    private volatile long goodbyeEndsMs = Long.MIN_VALUE;
    private volatile boolean running;
    private volatile long lastStepMs;
    private volatile long lastLoopMs;
    private volatile Health measured = Health.GOOD;
    private Health reported = Health.GOOD;
    private Future<Void> goodbye = Future.succeededFuture();
    private long watchdog = -1;

    public Annunciator(Context loop, Pins pins, Listener listener) {
        this(loop, pins, listener, HUNG_MS);
    }

    Annunciator(Context loop, Pins pins, Listener listener, long hungMs) {
        this.loop = loop;
        this.pins = pins;
        this.listener = listener;
        this.hungMs = hungMs;
    }

    /** Claims the pins, and keeps trying for ever. Trouble is told to the listener, never thrown. Call it once. */
    public void start() {
        running = true;
        lastLoopMs = nowMs();
        lastStepMs = nowMs();
        thread.setDaemon(true);
        thread.start();
        watchdog = loop.owner().setPeriodic(hungMs / 3, id -> {
            lastLoopMs = nowMs();
            report();
        });
    }

    /** Starts the signal's pattern at once. Giving the same signal again does not restart it. */
    public void signal(Signal signal) {
        if (this.signal != signal) {
            this.signal = signal;
            if (signal == Signal.ALARM) {
                goodbyeEndsMs = Long.MIN_VALUE;
            }
            LockSupport.unpark(thread);
        }
    }

    /** Sounds the goodbye once, then the signal again. An alarm is never put off for it. Completes at its end. */
    public Future<Void> sayGoodbye() {
        if (running && signal != Signal.ALARM && goodbye.isComplete()) {
            int lengthMs = Tune.GOODBYE.sound.periodMs();
            goodbyeEndsMs = nowMs() + lengthMs;
            goodbye = loop.owner().timer(lengthMs, TimeUnit.MILLISECONDS);
            LockSupport.unpark(thread);
        }
        return goodbye;
    }

    /** Lets go of the present pins, and goes on with the same signal on these. */
    public void use(Pins next) {
        pins = next;
        LockSupport.unpark(thread);
    }

    /** Whether a pattern with sound plays, pauses included. False while the buzzer's pin fails. */
    public boolean sounding() {
        Signal current = signal;
        return running && current != null && Tune.of(current).isAudible() && reported.buzzerWorks();
    }

    /** Switches buzzer and LED off and lets go of the pins. Never fails, and gives up on pins that hang. */
    public Future<Void> stop() {
        if (!running) {
            return Future.succeededFuture();
        }
        running = false;
        loop.owner().cancelTimer(watchdog);
        LockSupport.unpark(thread);
        return released.future().timeout(STOP_MS, TimeUnit.MILLISECONDS).otherwiseEmpty();
    }

    private void drive() {
        try {
            do {
                drive(pins);
            } while (running);
        } finally {
            loop.runOnContext(v -> released.complete());
        }
    }

    private void drive(Pins driven) {
        Panel panel = new Panel(driven, gesture -> loop.runOnContext(v -> tell(gesture)));
        try {
            while (running && pins == driven) {
                Health health = panel.step(tuneToPlay(), nowMs());
                lastStepMs = nowMs();
                if (!health.equals(measured)) {
                    measured = health;
                    loop.runOnContext(v -> report());
                }
                long restMs = Math.min(panel.restMs(nowMs()), hungMs / 3);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(restMs));
            }
        } finally {
            release(driven);
        }
    }

    /** A steady light must not outlive the event loop that vouches for it. */
    @Nullable
    Tune tuneToPlay() {
        Signal given = signal;
        if (given == Signal.ALARM) {
            return Tune.ALARM;
        } else if (nowMs() < goodbyeEndsMs) {
            return Tune.GOODBYE;
        } else if (nowMs() - lastLoopMs > hungMs) {
            return Tune.FAULT;
        }
        return given == null ? null : Tune.of(given);
    }

    private static void release(Pins pins) {
        try {
            pins.setBuzzer(false);
            pins.setLed(false);
        } catch (IOException e) {
            LOG.debug("Could not switch the pins off", e);
        } finally {
            pins.close();
        }
    }

    private void tell(Button.Gesture gesture) {
        if (running && gesture == Button.Gesture.PRESS) {
            listener.pressed();
        } else if (running && gesture == Button.Gesture.HOLD) {
            listener.held();
        }
    }

    private void report() {
        Health health = nowMs() - lastStepMs > hungMs ? new Health("the GPIO driver does not answer", false) : measured;
        if (!running || health.equals(reported)) {
            return;
        }
        reported = health;
        if (health.equals(Health.GOOD)) {
            listener.pinsWork();
        } else {
            listener.pinsFailing(health.cause());
        }
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
