package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Ports;
import org.strokewatch.testbed.PrivateBus;
import org.strokewatch.testbed.Subscriber;
import org.strokewatch.testbed.bluez.FirmwareBracelet;
import org.strokewatch.testbed.bluez.StandInBluez;
import org.strokewatch.testbed.bluez.StandInDevice;

/** Two copies of the shipped app drive the real gateway over D-Bus. The left has MTU 131, the right 23. */
class FirmwareTest {
    private static final String LEFT = "AA:BB:CC:DD:EE:01";
    private static final String RIGHT = "AA:BB:CC:DD:EE:02";

    private final int port = Ports.free();
    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    @TempDir
    Path folder;

    private FirmwareBracelet left;
    private FirmwareBracelet right;
    private StandInDevice rightRadio;
    private Subscriber provider;

    @BeforeEach
    void start() throws Exception {
        Installation.assumeNoPins();
        left = keep(new FirmwareBracelet(1));
        right = keep(new FirmwareBracelet(2));
        left.swing(true);
        right.swing(true);
        PrivateBus bus = keep(new PrivateBus(folder));
        StandInBluez bluez = keep(new StandInBluez(bus.address()));
        bluez.add(LEFT, left).mtu(131, 131);
        rightRadio = bluez.add(RIGHT, right);
        bluez.start();
        String broker = keep(new Mosquitto(folder).start()).url();
        provider = keep(new Subscriber(broker, "strokewatch/v1/+/events"));
        Files.writeString(folder.resolve("home.toml"), """
                [bracelets]
                left = "%s"
                right = "%s"
                [detection]
                detector = "paper"
                th1_minutes = 1
                """.formatted(LEFT, RIGHT));
        Object[] run = {"run", "--config", "home.toml", "--data", "data", "--port", port, "--broker", broker};
        keep(new Program(folder, Map.of("DBUS_SYSTEM_BUS_ADDRESS", bus.address()), run));
        Program.awaitStatus(port, "both wrists are watched", now -> now.getBoolean("stroke_watch"));
    }

    @AfterEach
    void stop() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    @ConcurrentTest
    void sosPressedOutOfReachRaisesTheAlarmOnReturn() {
        Await.until("the bracelet knows its side", () -> right.screen().startsWith("Right"));
        rightRadio.inReach(false);
        right.button(true);
        Await.until("the wearer is told", () -> right.screen().startsWith("SOS NOT delivered"));
        right.button(false);
        assertThat(events("sos")).isEmpty();

        rightRadio.inReach(true);
        Await.until("the provider has the alarm", () -> !events("sos").isEmpty());
        Await.until("the bracelet knows", () -> right.screen().matches("SOS delivered.*|Alarm raised"));
        assertThat(events("sos")).extracting(Event::state).containsExactly("alarm");
    }

    @ConcurrentTest
    void sosTakenBackOutOfReachStillTellsTheHouseholdAndTheNextOneAlarms() {
        Await.until("the bracelet knows its side", () -> right.screen().startsWith("Right"));
        rightRadio.inReach(false);
        right.tap(3);
        Await.until("it offers to take the call back", () -> right.screen().endsWith("Press twice"));
        right.tap(2);
        Await.until("it asks", () -> right.screen().startsWith("Cancel SOS?"));
        right.tap(1);
        Await.until("it claims nothing yet", () -> right.screen().startsWith("Not yet cancelled"));

        rightRadio.inReach(true);
        Await.until("the bracelet knows", () -> right.screen().startsWith("Cancel sent"));
        Await.until(
                "someone is asked to look in",
                () -> provider.payloads().stream().anyMatch(event -> event.contains("sos_withdrawn")));
        right.tap(3);
        Await.until("the next call arrives", () -> events("sos").size() >= 3);
        assertThat(events("sos")).extracting(Event::state).containsExactly("alarm", "resolved", "alarm");
    }

    @ConcurrentTest
    @Tag("long")
    void stuckSensorIsCuredByARestartThatNobodyAsksFor() {
        left.swing(false);
        right.stick();
        long halfway = System.nanoTime() + 40_000_000_000L;
        Await.until("halfway", () -> right.starts() > 1 || System.nanoTime() > halfway);
        Await.until("the app starts again", () -> right.starts() == 2);
        Program.awaitStatus(port, "both wrists are watched again", now -> now.getBoolean("stroke_watch"));
        assertThat(left.starts()).isEqualTo(1);
    }

    @ConcurrentTest
    void fallOutOfReachIsAskedAboutOnReturnWithItsTrueTime() {
        rightRadio.inReach(false);
        Await.until("the bracelet is alone", () -> right.screen().endsWith("Out of reach"));
        Instant tripped = Instant.now();
        // An arm that went on swinging would say that the wearer walked away.
        left.swing(false);
        right.fall();
        Instant returned = Instant.now();
        assertThat(events("fall")).isEmpty();

        rightRadio.inReach(true);
        Await.until("the wearer is asked", () -> right.screen().startsWith("Did you fall?"));
        Await.until("the provider has the check", () -> !events("fall").isEmpty());
        Event check = events("fall").get(0);
        assertThat(check.state()).isEqualTo("checking");
        assertThat(Instant.parse(check.details().getString("since"))).isBetween(tripped.minusSeconds(2), returned);
    }

    @ConcurrentTest
    @Tag("long")
    void armThatStopsIsCheckedAndRaisesTheAlarm() throws Exception {
        right.swing(false);
        awaitEvents(1);
        Await.until(
                "both bracelets ask",
                () -> left.screen().contains("ceiling") && right.screen().contains("ceiling"));
        awaitEvents(2);

        assertThat(events("arm_weakness")).extracting(Event::state).containsExactly("checking", "alarm");
        assertThat(events("arm_weakness")).extracting(Event::side).containsOnly("right");
        Program.awaitStatus(
                port, "the home is alarmed", now -> now.getString("state").equals("alarm"));
        assertThat(Program.status(port).getBoolean("stroke_watch")).isTrue();
        Await.until("the bracelets say so", () -> left.screen().equals("Alarm raised"));
    }

    /** The check alone lasts longer than one wait may, so this waits in two halves. */
    private void awaitEvents(int count) {
        long halfway = System.nanoTime() + 80_000_000_000L;
        Await.until("halfway", () -> events("arm_weakness").size() >= count || System.nanoTime() > halfway);
        Await.until("event " + count + " arrives", () -> events("arm_weakness").size() >= count);
    }

    private List<Event> events(String kind) {
        return provider.payloads().stream()
                .map(Event::parse)
                .filter(event -> event.kind().equals(kind))
                .toList();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        running.push(resource);
        return resource;
    }
}
