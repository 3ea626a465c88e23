package org.strokewatch.gateway.power;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.power.Reading.Charge;

class GaugeTest {
    private final Gauge gauge = new Gauge("the UPS", 0);

    static String troubles(Power power) {
        return (power.mainsLost().map(detail -> "mains").orElse("")
                        + power.low().map(detail -> " low").orElse("")
                        + power.unknown().map(detail -> " unknown").orElse("")
                        + (power.flat() ? " flat" : ""))
                .strip();
    }

    @Test
    void aWaveringBatteryWarnsOnceAndMainsEndTheWarning() {
        assertThat(IntStream.of(21, 20, 22, 19, 23, 5, 7, 4, 8).mapToObj(percent -> read(true, percent)))
                .containsExactly(
                        "mains",
                        "mains low",
                        "mains low",
                        "mains low",
                        "mains low",
                        "mains low flat",
                        "mains low flat",
                        "mains low flat",
                        "mains low flat");
        assertThat(read(false, 4)).isEmpty();
    }

    @Test
    void aSupplyThatFallsSilentDoesNotPassForMains() {
        read(false, 100);
        gauge.failed("NUT says ERR DATA-STALE");

        assertThat(gauge.power(Gauge.SILENCE_MS - 1)).isEqualTo(Power.GOOD);
        assertThat(troubles(gauge.power(Gauge.SILENCE_MS))).isEqualTo("unknown");
        assertThat(gauge.power(Gauge.SILENCE_MS).unknown().orElseThrow()).contains("DATA-STALE");
    }

    @Test
    void silenceOnBatteryCountsAsALowBattery() {
        read(true, 90);

        assertThat(troubles(gauge.power(Gauge.SILENCE_MS - 1))).isEqualTo("mains");
        assertThat(troubles(gauge.power(Gauge.SILENCE_MS))).isEqualTo("mains low unknown");
    }

    @Test
    void aSupplyThatNeverAnswersIsAFault() {
        assertThat(troubles(gauge.power(Gauge.SILENCE_MS))).isEqualTo("unknown");
    }

    @Test
    void noBatteryIsNoFaultUnlessThereWasOne() {
        gauge.read(Optional.empty(), Gauge.SILENCE_MS);
        assertThat(gauge.power(Gauge.SILENCE_MS)).isEqualTo(Power.GOOD);

        read(false, 100);
        gauge.read(Optional.empty(), Gauge.SILENCE_MS);
        assertThat(gauge.power(Gauge.SILENCE_MS).unknown().orElseThrow()).contains("it is gone");
    }

    private String read(boolean mainsLost, int percent) {
        gauge.read(Optional.of(new Reading(mainsLost, mainsLost, OptionalInt.of(percent), Charge.ENOUGH)), 0);
        return troubles(gauge.power(0));
    }
}
