package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;

class ServeTest {
    @TempDir
    Path folder;

    @Test
    void worksAloneOnLoopbackPrintsItsAddressesAndStopsCleanly() throws Exception {
        int port = Ports.free();
        try (Program serve = new Program(folder, "provider", "serve", "--data", "new/data", "--port", port)) {
            Await.until("it prints its addresses", () -> serve.out().contains("Authority"));
            assertThat(serve.out()).contains("https://127.0.0.1:" + port, "mqtts://127.0.0.1:", "provider.db");

            serve.signal("TERM");
            serve.exit();

            assertThat(serve.err()).doesNotContain("WARN", "ERROR", "Exception");
            assertThat(folder.resolve("new/data/provider.db")).isNotEmptyFile();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--port, 70000, --port",
        "--mqtt-port, -1, --mqtt-port",
        "--address, 0.0.0.0, --host",
        "--host, localhost:8443, --host",
        "--broker, tcp://127.0.0.1:1, mqtts://",
        "--database, provider.db, postgresql://",
        "--keep-days, 0, at least 7"
    })
    void wrongOptionIsOneLineThatNamesTheRemedy(String option, String value, String remedy) {
        List<String> arguments = new ArrayList<>(List.of("provider", "serve", "--data", folder.toString()));
        arguments.add(option + "=" + value);
        StringWriter said = new StringWriter();
        PrintWriter writer = new PrintWriter(said, true);

        assertThat(Main.run(writer, writer, arguments.toArray(String[]::new))).isEqualTo(2);
        assertThat(said.toString()).hasLineCount(1).contains(remedy);
    }
}
