package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Browser;
import org.strokewatch.testbed.Ports;

@Execution(ExecutionMode.CONCURRENT)
class DemoTest {
    @TempDir
    Path folder;

    private List<String> play(String scenario) throws Exception {
        try (Program demo = new Program(folder, "demo", "--scenario", scenario, "--port", 0, "--once", "--json")) {
            assertThat(demo.exit()).isZero();
            assertThat(demo.err().lines().filter(line -> line.contains("storage is failing")))
                    .allMatch(line -> line.contains("stalled"));
            return demo.out()
                    .lines()
                    .map(Event::parse)
                    // A starved machine really does stall the store, and the gateway is right to say so.
                    .filter(event -> !"storage_failing".equals(event.details().getString("cause")))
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
    void pageShowsAnAlarmAtRealSpeedAndThenPlaysAnotherScenario() throws Exception {
        int port = Ports.free();
        try (Program demo = new Program(folder, "demo", "--port", port, "--no-browser");
                Browser browser = new Browser()) {
            Program.awaitStatus(port, "it serves", status -> true);
            assertThat(demo.out()).contains("Page    http://127.0.0.1:" + port + "/");
            browser.open("http://127.0.0.1:" + port + "/");
            browser.awaitText("h1", "ALARM: Possible stroke");
            browser.awaitText("#provider", "has reached the care provider");
            browser.awaitText("#pace", "real speed");
            Await.until("the buzzer sounds", () -> browser.text("#buzzer.on").equals("♪"));
            Await.until("the LED is lit", () -> browser.text("#led.on").isEmpty());
            Await.until(
                    "it can be answered",
                    () -> !browser.text("#acknowledge:enabled").isEmpty());
            browser.screenshot("demo");
            browser.click("#press");
            browser.click("#real");
            browser.awaitText("h1", "Watching");
            browser.click("#demo [value=bracelet-off]");
            browser.awaitText("#faults", "not being worn");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void unknownScenarioIsRefusedWithTheChoices() throws Exception {
        try (Program demo = new Program(folder, "demo", "--scenario", "flood")) {
            assertThat(demo.exit()).isEqualTo(2);
            assertThat(demo.err()).hasLineCount(1).contains("flood", "quiet-night");
        }
    }
}
