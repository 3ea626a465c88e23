package org.strokewatch.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private long nowMs;

    @Test
    void shortWorkIsQuiet() {
        assertThat(shown(true, 10, 100)).isEmpty();
    }

    @Test
    void logGetsAPlainLineNowAndThen() {
        assertThat(shown(false, 25, 1000))
                .isEqualTo("10 of 25 files done, about 0:00:15 left\n20 of 25 files done, about 0:00:05 left\n");
    }

    @Test
    void terminalLineIsRewrittenAndErased() {
        String line = "2 of 3 files done, about 0:00:01 left";
        assertThat(shown(true, 3, 1000)).isEqualTo(line + "\r" + " ".repeat(line.length()) + "\r");
    }

    private String shown(boolean terminal, int files, long eachMs) {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err), files, "files", terminal, () -> nowMs)) {
            for (int i = 0; i < files; i++) {
                nowMs += eachMs;
                progress.step();
            }
        }
        return err.toString();
    }
}
