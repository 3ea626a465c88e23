package org.strokewatch.gateway.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.remote.Remote.Presence;
import org.strokewatch.messages.Command;
import org.strokewatch.messages.Command.Task;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Report.Hello;
import org.strokewatch.messages.Report.Result;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;

class RemoteTest extends Bedside {
    private void ask(String id, Task task) {
        arrive(Topics.COMMANDS, new Command.Request(id, task, lastHello().id()).toJson());
    }

    private Result result(String id) {
        Await.until(
                "the result",
                () -> sent(Result.class).stream()
                        .anyMatch(each -> each.request().equals(id)));
        return sent(Result.class).stream()
                .filter(each -> each.request().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private boolean acknowledged() {
        return loop.get(() -> remote.isAcknowledged(incidents.get(0)));
    }

    @Test
    void providerThatStopsAnsweringIsFoundOutWithin80Seconds() {
        assertThat(loop.get(remote::presence)).isEqualTo(Presence.UNKNOWN);
        answerHello();
        pass(60_000);
        pass(19_999);
        assertThat(loop.get(remote::presence)).isEqualTo(Presence.ANSWERING);
        pass(1);
        assertThat(loop.get(remote::presence)).isEqualTo(Presence.SILENT);
        answerHello();
        assertThat(loop.get(remote::presence)).isEqualTo(Presence.ANSWERING);
    }

    @Test
    void floodOfCallsBringsOneHello() {
        pass(1_000);
        for (int i = 0; i < 100; i++) {
            arrive(Topics.COMMANDS, new Command.Call().toJson());
        }
        assertThat(sent(Hello.class)).hasSize(2);
    }

    @Test
    void asksAboutASoundingAlarmUntilItIsAcknowledgedAndAgainIfItSoundsAgain() {
        answerHello();
        incident(2, "alarm");
        pass(Hellos.EAGER_MS);
        assertThat(lastHello().incidents()).containsExactly("a");
        arrive(Topics.COMMANDS, new Command.Acknowledged("another").toJson());
        assertThat(acknowledged()).isFalse();

        arrive(Topics.COMMANDS, new Command.Acknowledged("a").toJson());
        assertThat(acknowledged()).isTrue();
        incident(3, "acknowledged");
        assertThat(acknowledged()).isTrue();
        incident(4, "alarm");
        assertThat(acknowledged()).isFalse();
    }

    @Test
    void silentTestPassesOnItsEventsReceiptAndRaisesNothingInTheHome() {
        night = true;
        ask("r", Task.SILENT_TEST);
        pass(500);
        assertThat(sent(Result.class)).isEmpty();
        assertThat(outbox.values()).singleElement().matches(Event::isFinal).returns("test", Event::kind);

        arrive(Topics.RECEIPTS, new Receipt(List.copyOf(outbox.keySet())).toJson());
        pass(500);
        assertThat(result("r").ok()).isTrue();
        assertThat(incidents).isEmpty();
    }

    @Test
    void testFailsNamingWhatDidNotWork() {
        strokeWatch = false;
        ask("r", Task.SILENT_TEST);
        pass(SelfTest.LIMIT_MS);
        assertThat(result("r").ok()).isFalse();
        assertThat(result("r").details().getJsonObject("checks"))
                .isEqualTo(JsonObject.of("event_received", false, "stroke_watch", false, "no_faults", true));
    }

    @Test
    void audibleTestWakesNobodyAndNeverStandsBesideAnIncident() {
        night = true;
        ask("night", Task.AUDIBLE_TEST);
        night = false;
        asleep = true;
        ask("nap", Task.AUDIBLE_TEST);
        asleep = false;
        incident(1, "checking");
        ask("check", Task.AUDIBLE_TEST);

        assertThat(sent(Result.class))
                .hasSize(3)
                .allMatch(each -> !each.ok() && each.details().containsKey("refused"));
        assertThat(buzzer).isFalse();
    }

    @Test
    void repeatedRequestIsAnsweredAgainButDoneOnce() {
        ask("r", Task.AUDIBLE_TEST);
        pass(500);
        assertThat(result("r").details().getJsonObject("checks").getBoolean("buzzer_driven"))
                .isTrue();
        incidents.clear();
        ask("r", Task.AUDIBLE_TEST);
        assertThat(incidents).isEmpty();
        assertThat(sent(Result.class)).containsExactly(result("r"), result("r"));
    }

    @Test
    void requestThatWasHeldUpOrIsReplayedAfterARestartIsNotObeyed() {
        JsonObject request =
                new Command.Request("r", Task.AUDIBLE_TEST, lastHello().id()).toJson();
        nowMs += Hellos.FRESH_MS + 1;
        arrive(Topics.COMMANDS, request);
        nowMs = 0;
        powerOn();
        arrive(Topics.COMMANDS, request);
        assertThat(incidents).isEmpty();
    }

    @Test
    void requestsPastTheRateAreIgnored() {
        for (int i = 0; i < 2 * Requests.LIMIT; i++) {
            ask("r" + i, Task.SILENT_TEST);
        }
        assertThat(outbox).hasSize(Requests.LIMIT);
    }

    @Test
    void diagnosticsHoldNoSecretAndCountTheMessagesThatWereRefused() throws IOException {
        configuration.change(Map.of("broker.username", "home", "broker.password", "hunter2"), "the test");
        List<String> bad = List.of(
                "null",
                "[]",
                "{",
                "\0\0",
                "[".repeat(20_000),
                "{\"ids\":[null],\"changes\":[{\"id\":\"a\",\"version\":1e99,\"values\":{}}],\"type\":\"shell\"}",
                "{\"ids\":[],\"changes\":[],\"type\":\"call\",\"padding\":\"" + "x".repeat(40_000) + "\"}");
        Topics.DOWN.forEach(leaf -> bad.forEach(text -> arrive(leaf, Buffer.buffer(text))));
        ask("r", Task.DIAGNOSTICS);

        JsonObject found = result("r").details();
        assertThat(found.getJsonObject("link").getInteger("refused_messages")).isEqualTo(3 * bad.size());
        assertThat(found.getJsonObject("disk").getLong("total_bytes")).isPositive();
        assertThat(found.encode()).contains(BROKER).doesNotContain("hunter2");
    }
}
