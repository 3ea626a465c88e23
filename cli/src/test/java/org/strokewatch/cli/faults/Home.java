package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.strokewatch.cli.terminal.EventLoop;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.Gateway;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Configuration.Flag;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.status.StatusJson;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.Event;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Commands;

/** A whole gateway in this process, wired as {@code run} wires it, whose time goes on only when a test says so. */
final class Home implements AutoCloseable {
    static final double FALL_CHECK_S = 60;

    private final EventLoop loop = new EventLoop();
    private final Wrists wrists = new Wrists(1);
    private final Surroundings.Virtual surroundings = new Surroundings.Virtual(wrists, 1e6);
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final AtomicInteger pulses = new AtomicInteger();
    private final DataFolder data;
    private final Gateway gateway;

    Home(Path folder) {
        this(folder, Optional.empty());
    }

    Home(Path folder, Optional<Path> configFile) {
        data = DataFolder.claim(folder);
        Configuration configuration =
                Configuration.recover(configFile, data.path(), Map.of("page.port", new Flag("--port", 0)));
        surroundings.pins().onPulse(pulses::incrementAndGet);
        gateway = loop.await(() ->
                Future.succeededFuture(new Gateway(loop.context(), configuration, data, surroundings, events::add)));
        loop.await(gateway::start);
    }

    /** Changes the configuration of a gateway that is not running. */
    static void configure(Path folder, Map<String, ?> values) throws IOException {
        Configuration.recover(Optional.empty(), folder, Map.of()).change(values, "the test");
    }

    static List<JsonObject> objects(JsonObject status, String name) {
        return status.getJsonArray(name).stream().map(JsonObject.class::cast).toList();
    }

    JsonObject status() {
        return loop.await(() -> Future.succeededFuture(StatusJson.of(gateway.status())));
    }

    /** Every event since the start. */
    List<Event> events() {
        return List.copyOf(events);
    }

    /** The faults of the status, as lines of "cause: message". */
    String faults() {
        return objects(status(), "faults").stream()
                .map(fault -> fault.getString("cause") + ": " + fault.getString("message"))
                .collect(Collectors.joining("\n"));
    }

    void awaitFault(String cause, String words) {
        try {
            Await.until(
                    "the fault is named",
                    () -> faults().lines().anyMatch(line -> line.startsWith(cause) && line.contains(words)));
        } catch (AssertionError late) {
            throw new AssertionError("no " + cause + " with \"" + words + "\" among: " + faults(), late);
        }
    }

    void awaitDelivery() {
        Await.until(
                "the provider has every event",
                () -> status().getInteger("outbox") == 0
                        && status().getString("provider").equals("connected"));
    }

    void setWall(Instant now) {
        onLoop(() -> surroundings.clock().setWall(now));
    }

    void play(Scenario scenario) {
        onLoop(() -> wrists.play(scenario));
    }

    void live(double seconds) {
        loop.await(() -> wrists.goOnFor(seconds));
    }

    /**
     * Lives through 24 h: a night's sleep, a fall, a long phone call, a bracelet taken off and an SOS. Each alarm is
     * heard and answered. Returns the events that raised them.
     */
    List<Event> liveADay() {
        int before = events.size();
        spend(Scenario.QUIET_NIGHT, 20 * 60);
        spend(Scenario.FALL, 10);
        spend(Scenario.PHONE_CALL, 170);
        spend(Scenario.BRACELET_OFF, 60);
        sos();
        answer();
        return events().stream()
                .skip(before)
                .filter(event -> event.state().equals("alarm"))
                .toList();
    }

    private void spend(Scenario scenario, int minutes) {
        play(scenario);
        live(60.0 * minutes);
        if (status().getString("state").equals("alarm")) {
            awaitPulse();
            answer();
        }
    }

    /** The wearer falls. Returns the incident when its check has begun. */
    String fallUntilTheCheck() {
        int before = events.size();
        play(Scenario.FALL);
        for (int second = 0; second < Scenario.FALL.durationS(); second++) {
            live(1);
            Optional<Event> check = events().stream()
                    .skip(before)
                    .filter(event -> event.kind().equals("fall"))
                    .findFirst();
            if (check.isPresent()) {
                return check.get().incident();
            }
        }
        throw new AssertionError("no fall was found: " + events);
    }

    /** The wearer falls, and the buzzer sounds with no more simulated time than the check takes. */
    String fall() {
        String incident = fallUntilTheCheck();
        live(FALL_CHECK_S + 1);
        assertThat(awaitBuzzer()).isEqualTo(incident);
        return incident;
    }

    /** Presses SOS, waits for the buzzer, and returns the incident. */
    String sos() {
        onLoop(() -> wrists.monitor().sos(Side.LEFT, 0));
        return awaitBuzzer();
    }

    /** Waits until the buzzer's pin goes high for the one alarm that is open, and returns its incident. */
    String awaitBuzzer() {
        List<JsonObject> open = objects(status(), "incidents");
        assertThat(open)
                .as("%s", open)
                .extracting(incident -> incident.getString("state"))
                .containsExactly("alarm");
        awaitPulse();
        return open.get(0).getString("incident");
    }

    private void awaitPulse() {
        int before = pulses.get();
        Await.until("the buzzer sounds", () -> pulses.get() > before);
    }

    void acknowledge() {
        onLoop(() -> wrists.monitor().controls().acknowledge(Actor.BUTTON));
    }

    /** Acknowledges and resolves whatever alarm there is. */
    void answer() {
        acknowledge();
        onLoop(() -> wrists.monitor().controls().resolve(Actor.BUTTON, Outcome.UNKNOWN));
    }

    /** Copies the data folder as it stands, open database and all, once the events so far have been written. */
    void copyAsAfterAPowerCut(Path to) {
        loop.await(() -> Future.<Void>future(written -> wrists.monitor().whenSosIsSafe(written::complete)));
        // A copy is good only if nothing changed while it was made.
        Await.until("the disk is at rest", () -> {
            Commands.run(data.path(), "cp", "-a", ".", to.toString());
            String[] compare = {"diff", "-r", data.path().toString(), to.toString()};
            boolean same = new ProcessBuilder(compare).start().waitFor() == 0;
            if (!same) {
                Commands.run(to, "find", ".", "-mindepth", "1", "-delete");
            }
            return same;
        });
    }

    private void onLoop(Runnable work) {
        loop.await(() -> {
            work.run();
            return Future.succeededFuture();
        });
    }

    @Override
    public void close() {
        loop.await(gateway::stop);
        loop.context().owner().close().await();
        data.close();
    }
}
