package org.strokewatch.gateway.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.annunciator.Signal;
import org.strokewatch.messages.Event;

class DamagedAlarmTest {
    @ParameterizedTest
    @ValueSource(strings = {"since", "last_normal", "asleep", "evidence", "check", "by", "simulated"})
    void soundsAfterARestartWhateverThisFieldHolds(String field) {
        Bedroom before = new Bedroom("03:00").pass(1);
        before.monitor.sos(Side.LEFT, 0);
        for (Object damage : Arrays.asList("2026-03-0?", 7, null)) {
            Bedroom after = new Bedroom("03:01");
            after.monitor.restore(List.of(
                    Event.parse(before.events.get(0).toJson().put(field, damage).encode())));
            assertThat(after.signal).isEqualTo(Signal.ALARM);
            assertThat(after.state()).isEqualTo("alarm");
        }
    }
}
