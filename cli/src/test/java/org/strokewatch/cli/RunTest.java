package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Ports;
import org.strokewatch.testbed.Subscriber;

class RunTest {
    private final int port = Ports.free();

    @TempDir
    Path folder;

    private Program replay(String broker, int speed) throws Exception {
        return new Program(
                folder,
                "run",
                "--data",
                "data",
                "--port",
                port,
                "--broker",
                broker,
                "--replay",
                "stroke.csv",
                "--speed",
                speed);
    }

    private void awaitAlarm() {
        Program.awaitStatus(
                port, "the alarm sounds", now -> now.getString("state").equals("alarm") && now.getBoolean("buzzer"));
    }

    @Test
    void alarmRaisedOfflineSoundsAgainAfterPowerCutAndReachesProvider() throws Exception {
        StrokeRecording.write(folder);
        try (Mosquitto broker = new Mosquitto(folder)) {
            try (Program first = replay(broker.url(), 500)) {
                awaitAlarm();
                assertThat(first.out()).isEmpty();
            }
            try (Program second = replay(broker.url(), 1)) {
                awaitAlarm();
                assertThat(Program.status(port).getInteger("outbox")).isGreaterThanOrEqualTo(2);

                // Held still, so that it cannot deliver before the provider listens.
                second.signal("STOP");
                try (Subscriber provider = new Subscriber(broker.start().url(), "strokewatch/v1/+/events")) {
                    second.signal("CONT");
                    Program.awaitStatus(port, "the outbox is empty", now -> now.getInteger("outbox") == 0);
                    Await.until(
                            "the provider has the alarm",
                            () -> provider.payloads().size() >= 2);
                    List<Event> first = provider.payloads().stream()
                            .limit(2)
                            .map(Event::parse)
                            .toList();
                    assertThat(first).extracting(Event::state).containsExactly("checking", "alarm");
                    assertThat(first).extracting(Event::kind).containsOnly("arm_weakness");
                    assertThat(first).extracting(Event::side).containsOnly("right");
                }
            }
        }
    }

    @Test
    void providerSeesEachWristsActivityAndThenTheLastWill() throws Exception {
        StrokeRecording.write(folder);
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber provider = new Subscriber(broker.url(), "strokewatch/v1/+/status");
                Program gateway = replay(broker.url(), 5)) {
            Await.until(
                    "a status has an activity",
                    () -> provider.payloads().stream()
                            .map(status -> new JsonObject(status).getJsonObject("wrists"))
                            .anyMatch(wrists -> wrists.getJsonObject("right").getString("activity") != null));
            gateway.signal("KILL");
            Await.until(
                    "the will arrives",
                    () -> provider.payloads().stream()
                            .anyMatch(status ->
                                    new JsonObject(status).getString("state").equals("offline")));
        }
    }

    @Test
    void realRunWithoutBluetoothOrPinsNamesBothFaultsAndTakesUpNoReplayedAlarm() throws Exception {
        assumeFalse(Files.exists(Path.of("/dev/gpiochip0")), "would drive real pins");
        StrokeRecording.write(folder);
        try (Program rehearsal = replay("mqtt://127.0.0.1:" + Ports.free(), 500)) {
            awaitAlarm();
            assertThat(rehearsal.err()).contains("ALARM");
        }
        try (Program gateway = new Program(folder, "run", "--data", "data", "--port", port)) {
            Program.awaitStatus(port, "both faults are named", now -> {
                String faults = now.getJsonArray("faults").encode();
                return faults.contains("bluetooth_down") && faults.contains("annunciator_failing");
            });
            assertThat(Program.status(port).getString("state")).isEqualTo("fault");

            try (Program second = new Program(folder, "run", "--data", "data", "--port", 0)) {
                assertThat(second.exit()).isEqualTo(2);
                assertThat(second.err()).contains("another gateway");
            }
            gateway.signal("TERM");
            gateway.exit();
            assertThat(gateway.err()).contains("Bluetooth has a problem").doesNotContain("untidily");
        }
    }

    @Test
    void damagedProfileIsKeptAndNamedWhileTheWatchGoesOn() throws Exception {
        StrokeRecording.write(folder);
        Files.write(Files.createDirectory(folder.resolve("data")).resolve("profile.txt"), new byte[100]);
        try (Program gateway = replay("mqtt://127.0.0.1:" + Ports.free(), 500)) {
            awaitAlarm();
            assertThat(gateway.err()).contains("profile was damaged");
            assertThat(folder.resolve("data/profile.txt.damaged-1")).hasSize(100);
        }
    }

    @Test
    void homeAssistantFindsTheGatewayOnItsOwnBroker() throws Exception {
        StrokeRecording.write(folder);
        try (Mosquitto home = new Mosquitto(folder).start();
                Subscriber assistant = new Subscriber(home.url(), "#")) {
            Files.writeString(
                    folder.resolve("home.toml"), "[home_assistant]\nenabled = true\nurl = \"" + home.url() + "\"\n");
            try (Program gateway = new Program(
                    folder,
                    "run",
                    "--config",
                    "home.toml",
                    "--data",
                    "data",
                    "--port",
                    port,
                    "--replay",
                    "stroke.csv")) {
                Await.until(
                        "six entities and a status have come",
                        () -> assistant.messages().size() >= 7);
                Subscriber.Message alarm = assistant.messages().get(1);
                assertThat(alarm.topic()).matches("homeassistant/binary_sensor/strokewatch_[\\w-]+_alarm/config");
                assertThat(new JsonObject(alarm.payload()).getString("state_topic"))
                        .isEqualTo(assistant.messages().get(6).topic());
                assertThat(gateway.err()).contains("Home Assistant");
            }
        }
    }

    @Test
    void wrongConfigurationExitsWithOneLine() throws Exception {
        Files.writeString(folder.resolve("home.toml"), "[detection]\ndetecter = \"paper\"\n");
        try (Program gateway = new Program(folder, "run", "--config", "home.toml", "--data", "data")) {
            assertThat(gateway.exit()).isEqualTo(2);
            assertThat(gateway.err()).hasLineCount(1).contains("home.toml:2", "detecter", "detector");
        }
    }

    @Test
    void suspicionThatWaitedThroughAPauseIsCheckedAfterAPowerCut() throws Exception {
        StrokeRecording.write(folder);
        try (Mosquitto broker = new Mosquitto(folder)) {
            try (Program first = replay(broker.url(), 150)) {
                Program.awaitStatus(port, "it watches", now -> now.getBoolean("stroke_watch"));
                Program.post(port, "/api/setup/pause", JsonObject.of("minutes", 120));
                Path vigil = folder.resolve("data/vigil-simulated.json");
                Await.until(
                        "the suspicion is on disk",
                        () -> Files.readString(vigil).contains("arm_weakness"));
                assertThat(first.err()).doesNotContain("arm_weakness");
            }
            try (Program second = replay(broker.url(), 1)) {
                Program.awaitStatus(
                        port, "the check", now -> now.getString("state").equals("checking"));
                assertThat(second.err()).doesNotContain("cannot be used");
            }
        }
    }
}
