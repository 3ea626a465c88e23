package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.cli.Fleet.Copy;
import org.strokewatch.testbed.Await;

/** The provider on Mosquitto and PostgreSQL. */
class LargeFleetTest extends FleetRules {
    @Override
    boolean large() {
        return true;
    }

    /** A lock holds the copies in the middle of storing events, so the one that dies is sure to take some with it. */
    @Test
    void copyKilledInMidFlowLosesNoAlarmAndDoublesNoIncident() throws Exception {
        Copy doomed = fleet.serve();
        List<Box> boxes = new ArrayList<>();
        List<String> homes = List.of("flo", "gus", "hal");
        for (String home : homes) {
            enrol(home);
        }
        try (Connection database = connect();
                Statement lock = database.createStatement()) {
            database.setAutoCommit(false);
            lock.execute("LOCK TABLE event IN EXCLUSIVE MODE");
            for (String home : homes) {
                boxes.add(run(home, 500));
            }
            for (Box box : boxes) {
                box.await("state", "alarm");
                assertThat(Program.status(box.port()).getInteger("outbox")).isPositive();
            }
            Await.until("the doomed copy is storing events", () -> waitsForLock(doomed));
            doomed.program().signal("KILL");
            doomed.program().exit();
        }
        for (Box box : boxes) {
            box.await("outbox", 0);
            List<String> sounding = alarmsAmong(Fleet.objects(Program.status(box.port()), "incidents")).stream()
                    .map(alarm -> alarm.getString("incident"))
                    .toList();
            List<JsonObject> stored = alarms(box.home());
            assertThat(stored)
                    .extracting(alarm -> alarm.getString("home_incident"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(sounding);
            assertThat(fleet.items(copy, "/homes/" + box.home() + "/incidents"))
                    .extracting(incident -> incident.getString("home_incident"))
                    .doesNotHaveDuplicates();
            assertThat(Fleet.objects(
                            fleet.get(copy, "/incidents/" + stored.get(0).getString("id")), "events"))
                    .hasSize(stored.get(0).getJsonObject("latest").getInteger("step"));
            box.program().signal("TERM");
        }
    }

    private boolean waitsForLock(Copy which) throws SQLException {
        try (Connection database = connect();
                Statement query = database.createStatement();
                ResultSet rows = query.executeQuery("SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
                        + " AND query ~ '^INSERT INTO (incident|event) ' AND application_name = '" + which.port()
                        + "'")) {
            return rows.next();
        }
    }

    private Connection connect() throws SQLException {
        return DriverManager.getConnection(fleet.databaseUrl().orElseThrow());
    }
}
