package org.strokewatch.cli;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.strokewatch.cli.terminal.EventLoop;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.Gateway;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.gateway.bracelet.virtual.VirtualBracelets;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.Event;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Ports;

/**
 * From the decision to alarm to the buzzer's pin, and to a subscriber of Mosquitto on loopback. The whole gateway runs
 * in this process, on a real disk, with virtual pins. The decision is an SOS as it reaches the monitor.
 */
final class LatencyBenchmark {
    private static final int ALARMS = 200;
    private static final long LOOK_NANOS = 200_000;
    private static final int GIVE_UP_S = 30;

    private record Arrival(Event event, long nanos) {}

    private final HttpClient http = HttpClient.newHttpClient();
    private final EventLoop loop = new EventLoop();
    private final SosBracelets bracelets = new SosBracelets();
    private final Surroundings.Virtual surroundings = new Surroundings.Virtual(bracelets, 1);
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final int port = Ports.free();
    private final double[] buzzerMs = new double[ALARMS];
    private final double[] brokerMs = new double[ALARMS];

    /** Takes a scratch folder on a disk. */
    public static void main(String[] args) {
        LatencyBenchmark benchmark = new LatencyBenchmark();
        Path folder = Path.of(args[0]);
        try (Mosquitto broker = new Mosquitto(folder).start()) {
            benchmark.run(folder, broker);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            System.exit(1); // the event loop would keep the process alive
        }
        Figures figures = new Figures();
        report(figures, "buzzer", benchmark.buzzerMs, 50);
        report(figures, "broker", benchmark.brokerMs, 250);
        System.exit(figures.exitStatus());
    }

    private void run(Path folder, Mosquitto broker) throws Exception {
        MqttClient subscriber = new MqttClient(broker.url(), "latency", new MemoryPersistence());
        subscriber.connect();
        subscriber.subscribe("strokewatch/v1/+/events", 1, (topic, message) -> {
            long nanos = System.nanoTime();
            arrivals.add(new Arrival(Event.parse(new String(message.getPayload(), StandardCharsets.UTF_8)), nanos));
        });
        Path file = Files.writeString(
                folder.resolve("strokewatch.toml"),
                "[page]\nport = " + port + "\n[broker]\nurl = \"mqtt://127.0.0.1:" + broker.port() + "\"\n");
        DataFolder data = DataFolder.claim(folder.resolve("data"));
        Configuration config = Configuration.recover(Optional.of(file), data.path(), Map.of());
        Gateway gateway = loop.await(
                () -> Future.succeededFuture(new Gateway(loop.context(), config, data, surroundings, event -> {})));
        loop.await(gateway::start);
        Program.awaitStatus(
                port,
                "it is monitoring",
                status -> status.getString("state").equals("monitoring")
                        && status.getString("provider").equals("connected"));
        for (int i = 0; i < ALARMS; i++) {
            alarm(i);
        }
        loop.await(gateway::stop);
    }

    private void alarm(int number) throws IOException, InterruptedException {
        Await.until("the buzzer is off", () -> !surroundings.pins().buzzerOn());
        long decidedNanos = System.nanoTime();
        loop.context().runOnContext(nothing -> bracelets.sos.run());
        while (!surroundings.pins().buzzerOn()) {
            if (System.nanoTime() - decidedNanos > TimeUnit.SECONDS.toNanos(GIVE_UP_S)) {
                throw new IllegalStateException("the buzzer did not sound");
            }
            LockSupport.parkNanos(LOOK_NANOS);
        }
        buzzerMs[number] = (System.nanoTime() - decidedNanos) / 1e6;
        Arrival alarm = next("alarm");
        brokerMs[number] = (alarm.nanos() - decidedNanos) / 1e6;
        answer("acknowledge", alarm.event());
        answer("resolve", next("acknowledged").event());
        next("resolved");
    }

    private Arrival next(String state) throws InterruptedException {
        Arrival arrival;
        do {
            arrival = arrivals.poll(GIVE_UP_S, TimeUnit.SECONDS);
            if (arrival == null) {
                throw new IllegalStateException("no event '" + state + "' reached the broker");
            }
        } while (!arrival.event().state().equals(state));
        return arrival;
    }

    private void answer(String verb, Event event) throws IOException, InterruptedException {
        JsonObject body = JsonObject.of("incidents", JsonObject.of(event.incident(), event.step()), "outcome", "false");
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + verb))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body.encode()))
                .build();
        HttpResponse<String> response = http.send(request, BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IllegalStateException("cannot " + verb + ": " + response.body());
        }
    }

    /** The first stands apart, because a home's alarm is nearly always the first since the gateway started. */
    private static void report(Figures figures, String where, double[] ms, int targetMs) {
        double[] sorted = Arrays.stream(ms).sorted().toArray();
        String what = "Decision to " + where;
        figures.show(what + ", median of " + ALARMS, sorted[ALARMS / 2], "ms");
        figures.atMost(what + ", p99", sorted[ALARMS * 99 / 100 - 1], "ms", targetMs);
        figures.atMost(what + ", first alarm", ms[0], "ms", targetMs);
    }

    /** A simulated sleeper's bracelets, whose SOS the benchmark presses. Event loop only. */
    private static final class SosBracelets implements VirtualBracelets {
        private final SimulatedBracelets sleeper = new SimulatedBracelets(Scenario.QUIET_NIGHT, 1);
        private Runnable sos = () -> {};

        @Override
        public void start(Listener listener) {
            sos = () -> listener.sos(Side.LEFT, 0);
            sleeper.start(listener);
        }

        @Override
        public void show(Prompt prompt) {
            sleeper.show(prompt);
        }

        @Override
        public boolean playUntil(double timeS) {
            return sleeper.playUntil(timeS);
        }

        @Override
        public void stop() {
            sleeper.stop();
        }
    }
}
