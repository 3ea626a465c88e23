package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.cli.faults.Centre.Alarm;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.messages.Event;
import org.strokewatch.recordings.simulation.Scenario;

/** The gateway's wall clock steps, or its time zone changes to or from summer time, while timers run. */
@Tag("faults")
class ClockTest {
    private static final Instant FAR_AHEAD = Instant.parse("2090-01-01T12:00:00Z");

    @TempDir
    Path folder;

    @Test
    void stepsOfYearsMoveNeitherTheCheckNorTheReminderAndTheProviderKeepsTheOrder()
            throws IOException, NotNowException {
        try (Centre centre = new Centre(folder.resolve("provider"))) {
            String id = centre.enrol(folder.resolve("home"));
            try (Home home = new Home(folder.resolve("home"))) {
                String fall = home.fallUntilTheCheck();
                liveAcrossSteps(home, Home.FALL_CHECK_S - 2);
                assertThat(state(home)).isEqualTo("checking");
                home.live(3);
                assertThat(home.awaitBuzzer()).isEqualTo(fall);

                home.play(Scenario.QUIET_NIGHT); // up again, or lying still would be a second incident
                home.acknowledge();
                liveAcrossSteps(home, 598);
                assertThat(state(home)).isEqualTo("acknowledged");
                home.live(3);
                assertThat(home.awaitBuzzer()).isEqualTo(fall);
                home.awaitDelivery();

                home.setWall(Instant.EPOCH);
                home.answer();
                home.awaitDelivery();
                assertThat(centre.alarms(id)).containsExactly(new Alarm(fall, "fall", "resolved", 2));
                assertThat(home.faults()).isEmpty();
            }
        }
    }

    /** The bracelet comes off in the last minutes before the change, and its fault is heard 3 minutes later. */
    @ParameterizedTest
    @CsvSource({"2027-03-28T01:00:00Z", "2027-10-31T01:00:00Z"})
    void summerTimeNeitherHastensNorDelaysAFaultAtNight(Instant change) throws IOException {
        Home.configure(folder, Map.of("wearer.time_zone", "Europe/Madrid"));
        try (Home home = new Home(folder)) {
            home.setWall(change.minusSeconds(300));
            home.play(Scenario.BRACELET_OFF);
            home.live(240 + 170);
            assertThat(home.status().getBoolean("buzzer")).isFalse();
            home.live(60);
            assertThat(home.status().getBoolean("buzzer")).isTrue();
            assertThat(home.events()).extracting(Event::kind).containsExactly(Event.FAULT);
        }
    }

    private static void liveAcrossSteps(Home home, double seconds) {
        for (Instant wall : List.of(FAR_AHEAD, Instant.EPOCH, FAR_AHEAD, Instant.now())) {
            home.setWall(wall);
            home.live(seconds / 4);
        }
    }

    /** Of the one open incident. */
    private static String state(Home home) {
        return Home.objects(home.status(), "incidents").stream()
                .map(incident -> incident.getString("state"))
                .findAny()
                .orElse("none");
    }
}
