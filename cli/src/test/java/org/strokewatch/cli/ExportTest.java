package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.cli.Invocation.run;

import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;

class ExportTest {
    @TempDir
    Path folder;

    @Test
    void anIncidentOutlivesAPowerCutAndReplayFindsItAgainInItsExport() throws Exception {
        Path stroke = StrokeRecording.write(folder);
        Path data = folder.resolve("data");
        int port = Ports.free();
        try (Program gateway =
                new Program(folder, "run", "--data", data, "--port", port, "--replay", stroke, "--speed", 500)) {
            Await.until(
                    "the alarm is listed while the gateway runs",
                    () -> run("export", "--data", data, "--simulated").out().contains("alarm"));
            assertThat(gateway.out()).isEmpty();
        }
        JsonObject listed = new JsonObject(run("export", "--data", data, "--simulated", "--json")
                .out()
                .lines()
                .findFirst()
                .orElseThrow());
        String id = listed.getString("incident").substring(0, 8);
        Path file = folder.resolve("incident.csv");

        Invocation export = run("export", id, "--data", data, "--simulated", "--out", file);
        assertThat(export.status()).isZero();
        assertThat(export.err()).contains("Simulated incident", "Replay finds arm_weakness again");
        assertThat(run("replay", "--json", file).out()).contains("\"kind\":\"arm_weakness\",\"side\":\"right\"");
        assertThat(file)
                .hasContent(run("export", id, "--data", data, "--simulated").out());

        assertRefused(run("export", id, "--data", data, "--simulated", "--out", file), "exists already");
        assertRefused(run("export", "zz", "--data", data, "--simulated"), "no incident's id begins with 'zz'");
        assertRefused(run("export", "latest", "--data", data), "need --simulated");
    }

    @Test
    void aWrongFolderIsNamed() {
        assertRefused(run("export", "--data", folder.resolve("absent")), "absent: no such folder");
    }

    private static void assertRefused(Invocation result, String why) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(why);
    }
}
