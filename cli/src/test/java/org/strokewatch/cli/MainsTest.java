package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Ports;
import org.strokewatch.testbed.Subscriber;
import org.strokewatch.testbed.Ups;

/** The whole program between a real NUT and a real broker. */
class MainsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"OB, mains_lost,", "OB LB, power_low, power"})
    void providerHearsOfThePowerAndWhetherTheStopWasForWantOfIt(String status, String fault, String reason)
            throws Exception {
        Files.writeString(folder.resolve("still.csv"), "time,x,y,z\n0,0,0,1\n0.04,0,0,1\n0.08,0,0,1\n");
        try (Ups ups = new Ups(folder);
                Mosquitto broker = new Mosquitto(folder).start();
                Subscriber events = new Subscriber(broker.url(), "strokewatch/v1/+/events");
                Subscriber statuses = new Subscriber(broker.url(), "strokewatch/v1/+/status");
                Program gateway = run(ups, broker)) {
            Await.until("it is online", () -> !statuses.payloads().isEmpty());
            ups.report(status, 50);
            Await.until("the fault arrives", () -> events.payloads().toString().contains(fault));

            gateway.signal("TERM");
            Await.until("it is offline", () -> statuses.payloads().toString().contains("offline"));

            List<String> all = statuses.payloads();
            JsonObject last = new JsonObject(all.get(all.size() - 1));
            assertThat(last.getString("cause")).isEqualTo("stopped");
            assertThat(last.getString("reason")).isEqualTo(reason);
        }
    }

    private Program run(Ups ups, Mosquitto broker) throws Exception {
        Files.writeString(
                folder.resolve("home.toml"),
                "[power]\nnut = \"%s\"\n[broker]\nurl = \"%s\"\n[page]\nport = %d\n"
                        .formatted(ups.address(), broker.url(), Ports.free()));
        return new Program(folder, "run", "--data", "data", "--config", "home.toml", "--replay", "still.csv");
    }
}
