package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.cli.Fleet.Copy;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;

/** What a provider promises on either broker, with real gateways. The tests share a provider, and no home. */
@Tag("fleet")
@Tag("long")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FleetRules {
    Fleet fleet;
    Copy copy;

    /** A running gateway, and the port of its page. */
    record Box(String home, Program program, int port) {
        void await(String field, Object value) {
            Program.awaitStatus(port, home + "'s " + field + " is " + value, now -> value.equals(now.getValue(field)));
        }
    }

    abstract boolean large();

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        StrokeRecording.write(folder);
        fleet = new Fleet(folder);
        fleet.prepare(large());
        copy = fleet.serve();
    }

    @AfterAll
    void stop() throws IOException {
        fleet.close();
    }

    @Test
    void enrolledHomesAlarmArrivesAndItsCodeIsSpent() throws Exception {
        String code = new JsonObject(Fleet.output(fleet.provider("invite", "ann", "--json"))).getString("code");
        Fleet.output(enrol("ann", code));
        Program again = enrol("thief", code);
        assertThat(again.exit()).isNotZero();
        assertThat(again.err()).contains("already been used");

        Box ann = run("ann", 500);
        ann.await("state", "alarm");
        ann.await("outbox", 0);
        assertThat(alarms("ann"))
                .extracting(alarm -> alarm.getString("kind") + " " + alarm.getString("side"))
                .contains("arm_weakness right");
        ann.program().signal("TERM");
    }

    @Test
    void anotherHomesTopicIsRefused() throws Exception {
        enrol("bob");
        enrol("eve");
        publishAlarm("eve", "bob");
        assertThat(publishAlarm("eve", "eve")).isZero();
        Await.until("eve's own alarm arrives", () -> alarms("eve").size() == 1);
        assertThat(fleet.items(copy, "/homes/bob/incidents")).isEmpty();
    }

    @Test
    void revocationEndsTheOpenConnectionAndRefusesTheNext() throws Exception {
        enrol("cy");
        Box cy = run("cy", 1);
        cy.await("provider", "connected");
        Fleet.output(fleet.provider("revoke", "cy"));
        cy.await("provider", "unreachable");
        Await.until("the broker refuses the certificate", () -> publishAlarm("cy", "cy") != 0);
        assertThat(alarms("cy")).isEmpty();
        cy.program().signal("TERM");
    }

    @Test
    void changeThatCutsTheLinkRollsBack() throws Exception {
        enrol("di");
        change("di", "wearer.name", "Diana");
        Box di = run("di", 1);
        awaitChange("di", "applied");
        change("di", "broker.url", "mqtts://127.0.0.1:" + Ports.free());
        awaitChange("di", "rolled_back");
        di.await("provider", "connected");
        assertThat(Program.status(di.port()).getString("name")).isEqualTo("Diana");
        di.program().signal("TERM");
    }

    void enrol(String home) throws IOException, InterruptedException {
        Fleet.output(enrol(
                home,
                fleet.post(copy, "/invitations", JsonObject.of("name", home)).getString("code")));
    }

    Box run(String home, int speed) throws IOException {
        int port = Ports.free();
        return new Box(
                home,
                fleet.start("run", "--data", home, "--port", port, "--replay", "stroke.csv", "--speed", speed),
                port);
    }

    List<JsonObject> alarms(String home) {
        return alarmsAmong(fleet.items(copy, "/homes/" + home + "/incidents"));
    }

    static List<JsonObject> alarmsAmong(List<JsonObject> incidents) {
        return incidents.stream()
                .filter(incident -> incident.getString("state").equals("alarm"))
                .toList();
    }

    private Program enrol(String box, String code) throws IOException {
        return fleet.start("enrol", "--url", copy.url(), "--code", code, "--data", box);
    }

    private void change(String home, String key, String value) {
        fleet.post(copy, "/homes/" + home + "/configuration", JsonObject.of("values", JsonObject.of(key, value)));
    }

    private void awaitChange(String home, String state) {
        Await.until(
                "the latest change is " + state,
                () -> fleet.items(copy, "/homes/" + home + "/configuration")
                        .get(0)
                        .getString("state")
                        .equals(state));
    }

    /** With mosquitto_pub and the sender's certificate. Gives its exit status. */
    private int publishAlarm(String sender, String home) throws IOException, InterruptedException {
        Path keys;
        try (Stream<Path> files = Files.walk(fleet.folder.resolve(sender))) {
            keys = files.filter(file -> file.endsWith("certificate.pem"))
                    .findAny()
                    .orElseThrow()
                    .getParent();
        }
        Event alarm = new Event(home + "-1", home, 1, "sos", "alarm", "left", Instant.now(), true, new JsonObject());
        String command = "mosquitto_pub --cafile authority.pem --cert certificate.pem --key key.pem -h 127.0.0.1 -q 1"
                + " -p " + fleet.brokerPort() + " -t " + new Topics(home).events() + " -m " + alarm.toJson();
        return new ProcessBuilder(command.split(" "))
                .directory(keys.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }
}
