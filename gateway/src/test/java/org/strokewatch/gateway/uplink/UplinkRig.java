package org.strokewatch.gateway.uplink;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.gateway.store.Store;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;

/** What the uplink's tests share: a real store, a broker that is not started yet, and all that the listener heard. */
abstract class UplinkRig implements Uplink.Listener, Store.Listener {
    static final Topics TOPICS = new Topics("home");
    static final long NEVER_MS = 600_000;
    static final Uplink.Timing EAGER = new Uplink.Timing(50, 200, NEVER_MS);

    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path folder;

    final AtomicInteger connections = new AtomicInteger();
    final List<String> causes = new CopyOnWriteArrayList<>();
    final List<Event> delivered = new CopyOnWriteArrayList<>();
    Mosquitto broker;
    Store store;
    Uplink uplink;

    @BeforeEach
    void prepare() {
        broker = new Mosquitto(folder.resolve("broker"));
        openStore();
    }

    @AfterEach
    void stopAll() {
        try {
            stopGateway();
        } finally {
            broker.close();
        }
    }

    void openStore() {
        store = new Store(loop.context(), folder.resolve("data"), this);
        loop.await(store::open);
    }

    void stopGateway() {
        if (uplink != null) {
            loop.await(uplink::stop);
        }
        loop.await(store::close);
    }

    void start(String url, Uplink.Timing timing) {
        start(BrokerSettings.anonymous(BrokerSettings.parseUrl(url)), timing);
    }

    void start(BrokerSettings settings, Uplink.Timing timing) {
        uplink = new Uplink(loop.context(), settings, TOPICS, store.outbox(), this, timing);
        loop.run(uplink::start);
    }

    void add(Event event) {
        loop.await(() -> store.outbox().add(event));
    }

    void awaitConnection() {
        Await.until("the uplink connects", () -> connections.get() > 0);
    }

    String firstCause() {
        Await.until("the uplink names a cause", () -> !causes.isEmpty());
        return causes.get(0);
    }

    @Override
    public void connected() {
        connections.incrementAndGet();
    }

    @Override
    public void disconnected(String cause) {
        causes.add(cause);
    }

    @Override
    public void delivered(Event event) {
        delivered.add(event);
    }

    @Override
    public void storageFailing(String cause) {}

    @Override
    public void storageWorks() {}
}
