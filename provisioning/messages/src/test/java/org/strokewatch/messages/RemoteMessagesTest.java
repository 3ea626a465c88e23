package org.strokewatch.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteMessagesTest {
    private static Buffer json(String singleQuoted) {
        return Buffer.buffer(singleQuoted.replace('\'', '"'));
    }

    @Test
    void documentedFormsAreReadAndUnknownFieldsIgnored() {
        assertThat(Receipt.parse(json("{'ids':['a'],'more':1}")).ids()).containsExactly("a");
        assertThat(Change.parse(json("{'changes':[{'id':'c','version':3,'values':{'wearer.language':'es'}}]}")))
                .containsExactly(new Change("c", 3, JsonObject.of("wearer.language", "es")));
        assertThat(Command.parse(json("{'type':'request','id':'r','task':'silent_test','hello':'h'}")))
                .isEqualTo(new Command.Request("r", Command.Task.SILENT_TEST, "h"));
        assertThat(Report.parse(json("{'type':'hello','id':'h','version':3,'incidents':['a'],"
                        + "'outcomes':[{'id':'c','version':3,'state':'rolled_back','reason':'one\\ntwo'}]}")))
                .isEqualTo(new Report.Hello(
                        "h", 3, List.of(new Outcome("c", 3, Outcome.State.ROLLED_BACK, "one two")), List.of("a")));
    }

    @Test
    void malformedMessageIsNeverQuoted() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Change.parse(json("{'broker.password':hunter2}")))
                .withMessageNotContaining("hunter2")
                .withNoCause();
    }

    @Test
    void largestMessagesThatTheLimitsAllowCanBeRead() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RemoteKeys.check(JsonObject.of("broker.username", "\uD83D\uDE00".repeat(256))))
                .withMessageContaining("3 KiB");
        JsonObject values = JsonObject.of("", "x".repeat(RemoteKeys.MAX_BYTES));
        Change change = new Change("i".repeat(36), Change.MAX_VERSION, values);
        List<Change> changes = Collections.nCopies(Change.MAX_WAITING, change);
        assertThat(Change.parse(Change.message(changes).toBuffer())).isEqualTo(changes);

        Outcome outcome = Outcome.of(change, Outcome.State.REFUSED, "€".repeat(999));
        Report hello = new Report.Hello(
                "h",
                1,
                Collections.nCopies(2 * Change.MAX_WAITING, outcome),
                Collections.nCopies(Report.Hello.MAX_ITEMS, change.id()));
        assertThat(Report.parse(hello.toJson().toBuffer())).isEqualTo(hello);
    }

    @ParameterizedTest
    @CsvSource({
        "detection.sensitivity,high,highest",
        "wearer.night_starts,7:05,24:00",
        "wearer.time_zone,Europe/Madrid,Madrid",
        "wearer.emergency_number,+34112,1",
        "bracelets.left,c4:7f:51:0a:12:ee,C4:7F:51:0A:12",
        "broker.url,mqtts://[::1]:65535,mqtts://example.org:65536",
        "broker.url,ssl://example.org,mqtts://example.org/path"
    })
    void valueIsCheckedByItsKeysRule(String key, String right, String wrong) {
        RemoteKeys.check(JsonObject.of(key, right));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RemoteKeys.check(JsonObject.of(key, wrong)))
                .withMessageStartingWith(key + " must be");
    }

    @Test
    void oneBraceletCannotBeOnBothWrists() {
        JsonObject values =
                JsonObject.of("bracelets.left", "C4:7F:51:0A:12:EE", "bracelets.right", "c4:7f:51:0a:12:ee");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RemoteKeys.check(values))
                .withMessageContaining("must differ");
    }
}
