package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.cli.Invocation.run;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;
import org.strokewatch.testbed.Project;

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

    /** The file has 3 s of both wrists at 25 Hz, and the left's pressure at 0.5, 1.5 and 2.5 s. */
    @Test
    void pressureIsWrittenBesideItsWristsNextSampleAndIsBlankElsewhere() throws IOException {
        List<String> rows = exported("version-2.check");
        assertThat(rows.get(0)).endsWith(",right_z,left_pressure_hpa,right_pressure_hpa");
        assertThat(rows).hasSize(76).allMatch(row -> row.split(",", -1).length == 9);
        assertThat(rows.stream()
                        .skip(1)
                        .filter(row -> !row.endsWith(",,"))
                        .map(row -> row.replaceFirst("(,[^,]*){6}", "")))
                .containsExactly("0.5200,1013.2500,", "1.5200,1013.2600,", "2.5200,1013.2700,");
    }

    @Test
    void anIncidentThatTheFirstReleaseKeptIsExportedWithoutPressure() throws IOException {
        assertThat(exported("version-1.check").stream().skip(1))
                .hasSize(3000)
                .allMatch(row -> row.endsWith("-1.00000,,"));
    }

    private List<String> exported(String name) throws IOException {
        Path kept = Project.root()
                .resolve("gateway/src/test/resources/org/strokewatch/gateway/history")
                .resolve(name);
        Files.copy(kept, Files.createDirectory(folder.resolve("incidents")).resolve("1.check"));
        Invocation export = run("export", "latest", "--data", folder);
        assertThat(export.status()).isZero();
        return export.out().lines().toList();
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
