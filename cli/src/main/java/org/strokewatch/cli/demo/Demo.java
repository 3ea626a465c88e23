package org.strokewatch.cli.demo;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.strokewatch.cli.terminal.EventLoop;
import org.strokewatch.cli.terminal.EventText;
import org.strokewatch.gateway.Gateway;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Labels;
import org.strokewatch.recordings.simulation.Scenario;

/** The whole system in one process: a simulated wearer, the real gateway and the real provider. Nothing is kept. */
public final class Demo {
    private static final long WATCH_MS = 50;

    private final EventLoop loop = new EventLoop();
    private final Set<String> onTheirWay = ConcurrentHashMap.newKeySet();
    private final Set<String> arrived = ConcurrentHashMap.newKeySet();
    private final PrintWriter out;
    private final boolean json;
    private final Story story;
    private final Director director;
    private final String address;
    private final DemoProvider provider;
    private final Gateway gateway;
    private long watcher = -1;
    private boolean buzzer;

    /**
     * @param attended whether a person may answer an alarm, so that time must slow down for it
     * @param json whether {@code out} gets the events as the broker receives them, and {@code err} the story
     */
    public Demo(Scenario scenario, int port, boolean attended, boolean json, PrintWriter out, PrintWriter err)
            throws IOException {
        this.out = out;
        this.json = json;
        PrintWriter narration = json ? err : out;
        HomeNetwork network = new HomeNetwork();
        story = new Story(scenario, network, narration::println);
        Surroundings.Virtual surroundings = new Surroundings.Virtual(story, 1);
        director = new Director(story, network, surroundings, attended);
        address = "http://127.0.0.1:" + port + "/";
        Path folder = Files.createTempDirectory("strokewatch-demo");
        provider = new DemoProvider(Files.createDirectory(folder.resolve("provider")), this::received);
        int relayPort = loop.await(() -> network.relay(loop.context().owner(), provider.brokerPort()));
        Path home = Files.createDirectory(folder.resolve("home"));
        Configuration config = Configuration.recover(Optional.empty(), home, Map.of());
        provider.enrol(home, config);
        config.change(settings(port, relayPort), "--port");
        DataFolder data = DataFolder.claim(home);
        gateway = loop.await(
                () -> Future.succeededFuture(new Gateway(loop.context(), config, data, surroundings, this::made)));
        loop.await(() -> {
            gateway.add(new DemoPanel(loop.context().owner(), director, story, surroundings.pins()));
            return Future.succeededFuture();
        });
        loop.atExit(this::stop, () -> delete(folder));
        narration.printf(
                "Scenario \"%s\": a simulated wearer, at %.0f times real speed.%n", scenario.label(), scenario.speed());
        narration.printf("Page    %s%nStatus  %sapi/status%n", address, address);
        narration.printf(
                "Console %s, as %s with the password %s%n%n",
                provider.consoleAddress(), DemoProvider.USER, provider.password());
    }

    /** Returns when the scenario is over and its last event has reached the broker. Time then runs at real speed. */
    public void play(boolean openPage) {
        loop.await(gateway::start);
        if (openPage) {
            Desktop.open(address);
        }
        loop.await(() -> {
            Promise<Void> over = Promise.promise();
            watcher = loop.context().owner().setPeriodic(WATCH_MS, id -> watch(over));
            return over.future();
        });
    }

    private Future<Void> stop() {
        loop.context().owner().cancelTimer(watcher);
        return gateway.stop().eventually(provider::stop);
    }

    /** It is night all day here, so that a fault sounds whenever the demo is run. */
    private static Map<String, Object> settings(int port, int brokerPort) {
        return Map.of(
                Settings.WEARER_NAME.key(), "Simulated wearer",
                Settings.BROKER_URL.key(), "mqtts://127.0.0.1:" + brokerPort,
                Settings.NIGHT_STARTS.key(), "00:00",
                Settings.NIGHT_ENDS.key(), "00:00",
                Settings.PAGE_PORT.key(), port);
    }

    private void watch(Promise<Void> over) {
        Status status = gateway.status();
        String state = Labels.of(status.watch().mode());
        if (status.buzzer() != buzzer) {
            buzzer = !buzzer;
            story.tell("buzzer", buzzer ? "Sounds the " + state + " pattern." : "Falls silent.");
        }
        director.see(status);
        if (director.isOver() && onTheirWay.isEmpty() && !over.future().isComplete()) {
            story.tell("demo", "The scenario is over. The gateway's state is \"" + state + "\".");
            over.complete();
        }
    }

    private void made(Event event) {
        onTheirWay.add(event.id());
        story.tell("gateway", EventText.of(event));
        director.hear(event);
    }

    private void received(String payload) {
        Event event;
        try {
            event = Event.parse(payload);
        } catch (IllegalArgumentException e) {
            story.tell("broker", "Received something that is no event.");
            return;
        }
        if (!arrived.add(event.id())) {
            return; // sent again, because its receipt was slow
        }
        if (json) {
            out.println(payload);
        }
        story.tell("broker", "Received " + event.kind() + ": " + event.state() + ".");
        onTheirWay.remove(event.id());
    }

    private static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Demo.class).warn("Cannot remove {}: {}", folder, e.toString());
        }
    }
}
