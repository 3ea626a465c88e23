package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.cli.Installation.A;
import static org.strokewatch.cli.Installation.B;
import static org.strokewatch.cli.Installation.paired;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.strokewatch.testbed.Authority;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Ports;
import org.strokewatch.testbed.bluez.StandInBluez;
import org.strokewatch.testbed.bluez.StandInDevice;

@Timeout(180)
class DoctorTest extends AtHome {
    @ConcurrentTest
    void soundInstallationPassesWhatNeedsNoPi() throws Exception {
        StandInDevice left = home.bonded(A);
        home.bonded(B);
        Authority authority = new Authority(folder);
        try (Mosquitto broker = new Mosquitto(folder)
                .withTls(authority.issue("127.0.0.1"))
                .withPassword("home", "right")
                .start()) {
            String trust = "ca_file = \"" + authority.certificate() + "\"\n";
            home.configure(paired(A, B) + login(broker, "right") + trust);
            Map<String, String> found = examine();

            assertThat(found.get("left")).startsWith("ok").contains("battery 80%");
            assertThat(Stream.of("configuration", "permissions", "adapter", "right", "broker", "disk", "database"))
                    .allSatisfy(check -> assertThat(found.get(check)).startsWith("ok"));
            assertThat(found.get("gateway")).startsWith("problem not running");
            assertThat(left.connected()).isFalse();
            assertThat(home.data).doesNotExist();

            home.configure(login(broker, "wrong") + trust);
            assertThat(examine().get("broker")).contains("refused this gateway's credentials");
            home.configure(login(broker, "right"));
            assertThat(examine().get("broker")).contains("is not trusted");
        }
    }

    @ConcurrentTest
    void eachProblemIsNamedWithItsRemedyAndNothingIsChanged() throws Exception {
        home.fresh(A);
        home.bonded(B).inReach(false);
        home.configure(paired(A, B) + "[broker]\nurl = \"mqtt://127.0.0.1:" + Ports.free() + "\"");
        Path database = Files.writeString(Files.createDirectory(home.data).resolve("strokewatch.db"), "rubbish");

        Map<String, String> found = examine();

        assertThat(found.get("left")).contains("has no bond", "pair --replace left");
        assertThat(found.get("right")).contains("out of reach");
        assertThat(found.get("broker")).startsWith("problem cannot connect");
        assertThat(found.get("database")).contains("is damaged");
        assertThat(database).hasContent("rubbish");
    }

    @ConcurrentTest
    void blockedAdapterAndMistypedConfigurationSkipWhatDependsOnThem() throws Exception {
        home.bluez.adapter(StandInBluez.AdapterState.BLOCKED);
        home.configure(paired(A, B));
        Map<String, String> found = examine();
        assertThat(found.get("adapter")).contains("rfkill unblock");
        assertThat(found.get("left")).startsWith("skipped");

        home.configure("[bracelets]\nlfet = 1");
        Map<String, String> mistyped = examine();
        assertThat(mistyped.get("configuration")).startsWith("problem").contains("lfet");
        assertThat(mistyped.keySet()).containsExactlyElementsOf(found.keySet());
    }

    @ConcurrentTest
    void runningGatewayIsAskedAndLeftAlone() throws Exception {
        home.bonded(A);
        home.bonded(B);
        try (Mosquitto broker =
                new Mosquitto(folder).withPassword("home", "right").start()) {
            home.configure(paired(A, B) + login(broker, "right"));
            home.runGateway();
            Program.awaitStatus(home.port, "online", status -> "connected".equals(status.getString("provider")));
            List<String> calls = home.bluez.calls();

            Map<String, String> found = examine();
            assertThat(found.get("gateway")).startsWith("ok");
            assertThat(found.get("left")).startsWith("ok").contains("battery 80%");
            assertThat(found.get("broker")).isEqualTo("ok the gateway is connected");

            Map<String, String> blind = examine("--port", Ports.free());
            assertThat(blind.get("gateway")).contains("give its --port");
            assertThat(List.of(blind.get("left"), blind.get("broker"))).allMatch(text -> text.startsWith("skipped"));
            assertThat(home.bluez.calls()).isEqualTo(calls);
        }
    }

    @ConcurrentTest
    void oneBraceletsTroubleIsReportedOnItsSideAndNotOnTheAdapter() throws Exception {
        home.bonded(A).loseBond();
        home.bonded(B);
        home.configure(paired(A, B));
        Installation.assumeNoPins();
        home.start("run");
        Program.awaitStatus(home.port, "the cause", status -> status.encode().contains("is not bonded"));

        Map<String, String> found = examine();

        assertThat(found.get("left")).startsWith("problem").contains("is not bonded");
        assertThat(found.get("adapter")).startsWith("ok");
    }

    @ConcurrentTest
    void supplyIsReportedAndLostMainsAreAProblem() throws Exception {
        Path battery = Files.createDirectories(folder.resolve("supplies/battery"));
        Files.writeString(battery.resolve("type"), "Battery\n");
        Files.writeString(battery.resolve("capacity"), "64\n");
        Files.writeString(battery.resolve("status"), "Charging\n");
        home.configure("[power]\nnut = \"none\"\nsysfs = \"" + battery.getParent() + "\"\n");
        assertThat(examine().get("power")).startsWith("ok").endsWith("on mains, battery 64%");

        Files.writeString(battery.resolve("status"), "Discharging\n");
        assertThat(examine().get("power")).startsWith("problem").endsWith("no mains, battery 64%");
    }

    private static String login(Mosquitto broker, String password) {
        return "[broker]\nurl = \"" + broker.url() + "\"\nusername = \"home\"\npassword = \"" + password + "\"\n";
    }

    /** Result and message by check. The exit status must agree with them. */
    private Map<String, String> examine(Object... options) throws Exception {
        Program doctor = home.start(
                Stream.concat(Stream.of("doctor", "--json"), Stream.of(options)).toArray());
        int status = doctor.exit();
        Map<String, String> found = new LinkedHashMap<>();
        doctor.out()
                .lines()
                .map(JsonObject::new)
                .forEach(line ->
                        found.put(line.getString("check"), line.getString("result") + " " + line.getString("message")));
        assertThat(status).isEqualTo(found.values().stream().allMatch(text -> text.startsWith("ok")) ? 0 : 1);
        return found;
    }
}
