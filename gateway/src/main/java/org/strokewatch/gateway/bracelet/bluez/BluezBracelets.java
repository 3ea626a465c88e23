package org.strokewatch.gateway.bracelet.bluez;

import io.vertx.core.Context;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.Bracelets;
import org.strokewatch.gateway.bracelet.Prompt;
import org.strokewatch.gateway.bracelet.protocol.Conversation;

/**
 * The real bracelets, through BlueZ over D-Bus. Prompts, notifications and timers all join one queue, whose thread (the
 * link thread) owns every connection and hands what it learns to the event loop. It can be started once.
 */
public final class BluezBracelets implements Bracelets {
    /**
     * Where the bracelets are.
     *
     * @param busAddress a D-Bus address; empty for the system bus, which DBUS_SYSTEM_BUS_ADDRESS may name
     * @param adapter such as hci0; empty for the first
     * @param addresses upper-case Bluetooth addresses; a side that is not paired yet is absent
     */
    public record Settings(Optional<String> busAddress, Optional<String> adapter, Map<Side, String> addresses) {
        public Settings {
            addresses = Map.copyOf(addresses);
            if (Set.copyOf(addresses.values()).size() < addresses.size()) {
                throw new IllegalArgumentException("one bracelet cannot be both left and right");
            }
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(BluezBracelets.class);

    private final Context loop;
    private final DoubleSupplier monotonicS;
    private final Timing timing;
    private final ScheduledExecutorService queue =
            new ScheduledThreadPoolExecutor(1, BluezBracelets::linkThread, new ThreadPoolExecutor.DiscardPolicy());

    private Settings settings;
    private @Nullable Handover handover;
    private volatile @Nullable Radio radio;
    private Prompt prompt = Prompt.NONE;

    /** @param monotonicS the gateway's clock, which is also read off the event loop to time each frame's arrival */
    public BluezBracelets(Context loop, DoubleSupplier monotonicS, Settings settings) {
        this(loop, monotonicS, settings, Timing.DEFAULT);
    }

    BluezBracelets(Context loop, DoubleSupplier monotonicS, Settings settings, Timing timing) {
        this.loop = loop;
        this.monotonicS = monotonicS;
        this.settings = settings;
        this.timing = timing;
    }

    @Override
    public void start(Listener listener) {
        Handover toLoop = new Handover(loop, listener);
        Executor afterListener = task -> toLoop.post(() -> queue.execute(task));
        Function<Side, Conversation> conversations = side ->
                new Conversation(side, toLoop, afterListener, Clock.systemDefaultZone(), new Random().nextInt());
        handover = toLoop;
        radio = new Radio(settings, timing, conversations, toLoop, this::notified);
        show(prompt);
        Runnable tick = () -> withRadio(started -> started.tick(monotonicS.getAsDouble()));
        queue.scheduleWithFixedDelay(tick, 0, (long) (timing.tickS() * 1e6), TimeUnit.MICROSECONDS);
    }

    @Override
    public void show(Prompt next) {
        prompt = next;
        queue.execute(() -> withRadio(started -> started.show(next)));
    }

    /** Changes bracelets or adapter. A bracelet whose side, address and adapter stay keeps streaming. */
    public void use(Settings next) {
        settings = next;
        queue.execute(() -> withRadio(started -> started.use(next, monotonicS.getAsDouble())));
    }

    @Override
    public void stop() {
        if (handover != null) {
            handover.close();
        }
        queue.execute(() -> withRadio(Radio::close));
        queue.shutdown();
    }

    private void notified(String path, byte[] value) {
        double arrivalS = monotonicS.getAsDouble();
        queue.execute(() -> withRadio(started -> started.notified(path, value, arrivalS)));
    }

    /** An executor swallows what a task throws, and never runs a repeating one again. */
    private void withRadio(Consumer<Radio> task) {
        Radio started = radio;
        try {
            if (started != null) {
                task.accept(started);
            }
        } catch (RuntimeException | Error e) {
            LOG.error("A task of the Bluetooth link failed", e);
        }
    }

    private static Thread linkThread(Runnable work) {
        Thread thread = new Thread(work, "bracelet-link");
        thread.setDaemon(true);
        return thread;
    }
}
