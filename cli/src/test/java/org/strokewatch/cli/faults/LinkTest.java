package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.strokewatch.cli.faults.Centre.Alarm;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Relay;

/** An enrolled gateway and its provider, over TLS, with a relay between them that loses traffic in silence. */
@Tag("faults")
@Execution(ExecutionMode.CONCURRENT)
class LinkTest {
    @TempDir
    Path folder;

    private Centre centre;
    private Relay relay;
    private String id;
    private Home home;

    @BeforeEach
    void connect() throws IOException, NotNowException {
        centre = new Centre(folder.resolve("provider"));
        relay = new Relay(centre.brokerPort());
        id = centre.enrol(folder.resolve("home"));
        Home.configure(folder.resolve("home"), Map.of("broker.url", "mqtts://127.0.0.1:" + relay.port()));
        home = new Home(folder.resolve("home"));
        home.live(10);
        home.awaitDelivery();
    }

    @AfterEach
    void stop() {
        home.close();
        relay.close();
        centre.close();
    }

    @Test
    void alarmSentIntoAHalfOpenLinkArrivesOnANewOne() {
        relay.goHalfOpen();
        assertArrivesOnce(home.sos());
    }

    @Test
    @Tag("long")
    void alarmWhoseReceiptIsLostCallsTheOperatorsOnce() {
        relay.loseAnswers();
        assertArrivesOnce(home.sos());
    }

    @Test
    @Tag("long")
    void linkThatDropsEverythingIsNamedThoughNoAlarmIsSent() {
        relay.loseEverything();
        home.awaitFault("provider_unreachable", "does not");
        String alarm = home.sos();
        assertThat(centre.alarms(id)).isEmpty();
        relay.goHalfOpen();
        assertArrivesOnce(alarm);
    }

    @Test
    void alarmsRaisedOfflineArriveAfterARestart() {
        stayOffline(0);
    }

    @Test
    @Tag("long")
    void everyEventOfAWeekOfflineArrives() {
        stayOffline(7);
    }

    private void stayOffline(int days) {
        centre.stop();
        home.awaitFault("provider_unreachable", "broker");
        List<Alarm> alarms = new ArrayList<>(List.of(new Alarm(home.sos(), "sos", "resolved", 1)));
        home.answer();
        for (int day = 0; day < days; day++) {
            home.liveADay().forEach(alarm -> alarms.add(new Alarm(alarm.incident(), alarm.kind(), "resolved", 1)));
        }
        List<Event> events = home.events();
        assertThat(home.status().getInteger("outbox")).isEqualTo(events.size());

        home.close();
        home = new Home(folder.resolve("home"));
        alarms.add(new Alarm(home.sos(), "sos", "alarm", 1));
        centre.start();
        home.awaitDelivery();

        assertThat(centre.events(id)).containsAll(events.stream().map(Event::id).toList());
        assertThat(centre.alarms(id)).containsExactlyInAnyOrderElementsOf(alarms);
        System.out.println("Measured: " + events.size() + " events waited for " + days + " days");
    }

    private void assertArrivesOnce(String alarm) {
        home.awaitDelivery();
        assertThat(centre.alarms(id)).containsExactly(new Alarm(alarm, "sos", "alarm", 1));
    }
}
