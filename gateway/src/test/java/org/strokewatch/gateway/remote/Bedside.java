package org.strokewatch.gateway.remote;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Report;
import org.strokewatch.messages.Report.Hello;
import org.strokewatch.messages.Topics;

/** A {@link Remote} with a real configuration on disk, a clock that the test advances, and a link that only records. */
abstract class Bedside implements Remote.Host {
    static final String BROKER = "mqtts://old.example.org";

    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path folder;

    final Map<String, Configuration.Flag> flags = new HashMap<>();
    final List<Report> reports = new CopyOnWriteArrayList<>();
    final Map<String, Event> outbox = new ConcurrentHashMap<>();
    final List<JsonObject> incidents = new CopyOnWriteArrayList<>();
    final JsonObject status = JsonObject.of("time", "2026-03-01T12:00:00Z", "clock_trusted", true, "simulated", false)
            .mergeIn(JsonObject.of("asleep", false, "buzzer", false, "stroke_watch", true, "faults", new JsonArray()));
    Configuration configuration;
    Remote remote;
    volatile BrokerSettings link;
    volatile long nowMs;
    volatile boolean night;

    @BeforeEach
    void enrol() throws IOException {
        Configuration.read(Optional.empty(), folder)
                .change(Map.of("gateway.id", "home", "broker.url", BROKER, "broker.receipts", true), "the test");
        powerOn();
    }

    /** Also stands for a power cut: the earlier instance is never stopped, and never runs again. */
    void powerOn() {
        configuration = Configuration.recover(Optional.empty(), folder, flags);
        remote = new Remote(loop.context(), configuration, folder, this, () -> nowMs);
        loop.await(() -> remote.start().mapEmpty());
        loop.run(() -> join(configuration.current()));
    }

    void pass(long ms) {
        nowMs += ms;
        loop.run(remote::tick);
    }

    void arrive(String leaf, JsonObject message) {
        arrive(leaf, message.toBuffer());
    }

    void arrive(String leaf, Buffer payload) {
        loop.run(() -> remote.arrived(leaf, payload));
    }

    <T extends Report> List<T> sent(Class<T> type) {
        return reports.stream().filter(type::isInstance).map(type::cast).toList();
    }

    Hello lastHello() {
        List<Hello> hellos = sent(Hello.class);
        return hellos.get(hellos.size() - 1);
    }

    void answerHello() {
        arrive(Topics.RECEIPTS, new Receipt(List.of(lastHello().id())).toJson());
    }

    void incident(int step, String state) {
        incidents.clear();
        incidents.add(JsonObject.of("id", "a-" + step, "incident", "a", "step", step, "state", state));
    }

    private void join(Config config) {
        link = config.broker().orElseThrow();
        remote.connected(link);
    }

    @Override
    public JsonObject status() {
        return status.copy().put("incidents", new JsonArray(new ArrayList<>(incidents)));
    }

    @Override
    public boolean isNight() {
        return night;
    }

    @Override
    public boolean testAlarm() {
        if (!incidents.isEmpty()) {
            return false;
        }
        incident(1, "alarm");
        status.put("buzzer", true);
        return true;
    }

    @Override
    public Future<Void> change(Map<String, ?> values, String source) {
        return loop.context()
                .executeBlocking(() -> configuration.change(values, source))
                .mapEmpty();
    }

    @Override
    public void beginTrial(Config trial) {
        join(trial);
    }

    @Override
    public void endTrial() {
        if (!configuration.current().broker().equals(Optional.of(link))) {
            join(configuration.current());
        }
    }

    @Override
    public void send(Report report) {
        reports.add(Report.parse(report.toJson().toBuffer()));
    }

    @Override
    public void take(Receipt receipt) {
        receipt.ids().forEach(outbox::remove);
    }

    @Override
    public void add(Event event) {
        outbox.put(event.id(), event);
    }

    @Override
    public boolean waits(String eventId) {
        return outbox.containsKey(eventId);
    }
}
