package org.strokewatch.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventTest {
    private static final String ALARM = """
            {"id":"a-2","incident":"a","step":2,"kind":"arm_weakness","state":"alarm","side":"left",\
            "time":"2026-01-02T03:04:05Z","clock_trusted":true,"wearer":"Begoña \\"B\\""}""";

    @Test
    void readsItsFieldsAndKeepsUnknownOnes() {
        Event event = Event.parse(ALARM);

        JsonObject details = JsonObject.of("wearer", "Begoña \"B\"");
        Instant time = Instant.parse("2026-01-02T03:04:05Z");
        assertThat(event).isEqualTo(new Event("a-2", "a", 2, "arm_weakness", "alarm", "left", time, true, details));
        assertThat(event.toJson().encode()).isEqualTo(ALARM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "incident", "step", "kind", "state", "side", "time", "clock_trusted"})
    void namesAFieldThatIsMissingOrOfTheWrongType(String field) {
        JsonObject json = new JsonObject(ALARM).put(field, 0.5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Event.parse(json.encode()))
                .withMessageContaining(field);

        json.remove(field);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Event.parse(json.encode()))
                .withMessageContaining(field);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "7", "{\"id\":", "\0\0\0"})
    void refusesWhatIsNotAnObject(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Event.parse(text));
    }

    @Test
    void refusesATimeThatIsNotAnInstant() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Event.parse(ALARM.replace("2026-01-02T03:04:05Z", "last night")))
                .withMessageContaining("ISO 8601");
    }

    @ParameterizedTest
    @CsvSource({
        "checking,false,false",
        "dismissed,false,true",
        "alarm,true,false",
        "acknowledged,true,false",
        "resolved,true,true",
        "cleared,false,true"
    })
    void itsStateSaysWhetherItConcernsAnAlarmAndWhetherItIsFinal(String state, boolean alarm, boolean last) {
        Event event = Event.parse(new JsonObject(ALARM).put("state", state).encode());

        assertThat(event.concernsAlarm()).isEqualTo(alarm);
        assertThat(event.isFinal()).isEqualTo(last);
    }
}
