package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.messages.Event;

class DemoTest {
    @TempDir
    Path folder;

    private List<String> play(String scenario) throws Exception {
        try (Program demo = new Program(folder, "demo", "--scenario", scenario, "--port", 0, "--once", "--json")) {
            assertThat(demo.exit()).isZero();
            return demo.out()
                    .lines()
                    .map(Event::parse)
                    .map(event -> String.join(
                            " ", event.details().getString("cause", event.kind()), event.side(), event.state()))
                    .toList();
        }
    }

    @Test
    void strokeIsCheckedAndThenAlarms() throws Exception {
        assertThat(play("stroke")).containsExactly("arm_weakness right checking", "arm_weakness right alarm");
    }

    @Test
    void strokeWhileOfflineReachesTheBrokerAheadOfTheFault() throws Exception {
        assertThat(play("offline"))
                .containsExactly(
                        "arm_weakness right checking",
                        "arm_weakness right alarm",
                        "provider_unreachable none raised",
                        "provider_unreachable none cleared");
    }

    @Test
    void braceletOnTheTableIsOnlyAFault() throws Exception {
        assertThat(play("bracelet-off")).containsExactly("not_worn right raised");
    }

    @Test
    void unknownScenarioIsRefusedWithTheChoices() throws Exception {
        try (Program demo = new Program(folder, "demo", "--scenario", "flood")) {
            assertThat(demo.exit()).isEqualTo(2);
            assertThat(demo.err()).hasLineCount(1).contains("flood", "quiet-night");
        }
    }
}
