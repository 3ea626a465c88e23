package org.strokewatch.gateway.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.gateway.config.Config;

class KernelSupplyTest {
    @TempDir
    Path sysfs;

    @ParameterizedTest
    @CsvSource({
        "type=Mains online=1, status=Full capacity=100, ''",
        "type=Mains online=1, status=Charging capacity=2 capacity_level=Critical, ''",
        "type=Mains online=1, status=Not_charging capacity=10, ''",
        "type=Mains online=1, status=Discharging capacity=80, ''",
        "type=USB online=1, status=Discharging capacity=15, low",
        "type=USB online=0, status=Charging capacity=15, ''",
        "type=Mains online=0, status=Full capacity=100, mains",
        "type=Mains online=0, status=Unknown capacity=21, mains",
        "type=Mains online=0, status=Discharging capacity=20, mains low",
        "type=Mains online=0, status=Discharging capacity=5, mains low flat",
        "type=Mains online=0, status=Discharging capacity=-1, mains",
        ", status=Discharging capacity_level=Low, mains low",
        ", status=Discharging capacity=40 capacity_level=Critical, mains low flat",
        ", status=Unknown capacity=103, ''",
        ", status=Unknown capacity=12, low",
        "type=Mains online=0, present=0 status=Unknown capacity=0, ''",
        "type=Mains online=0, scope=Device status=Discharging capacity=1, ''",
        "type=USB scope=Device online=1, status=Discharging capacity=50, mains"
    })
    void chargerAndBatteryGiveTheTroubles(String charger, String battery, String troubles) throws IOException {
        if (charger != null) {
            device("charger", charger);
        }
        device("battery", "type=Battery " + battery);

        assertThat(troubles()).isEqualTo(troubles);
    }

    @Test
    void theBatteryThatLastsLongestCounts() throws IOException {
        device("a", "type=Battery status=Discharging capacity=3");
        device("b", "type=UPS status=Discharging capacity=70");

        assertThat(troubles()).isEqualTo("mains");
    }

    @Test
    void aMachineWithNoBatteryRaisesNothingButANamedFolderMustBeThere() throws IOException {
        device("charger", "type=Mains online=0");

        assertThat(new KernelSupply(sysfs, true).read()).isEmpty();
        assertThat(new KernelSupply(sysfs.resolve("none"), false).read()).isEmpty();
        assertThatIOException().isThrownBy(new KernelSupply(sysfs.resolve("none"), true)::read);
    }

    @Test
    void aGaugeThatCannotBeReadIsAProblemAndNotAFullBattery() throws IOException {
        device("battery", "type=Battery status=Full");
        Files.createDirectory(sysfs.resolve("battery/capacity"));

        PowerProbe probe = PowerProbe.take(List.of(new KernelSupply(sysfs, true)));

        assertThat(probe.good()).isFalse();
        assertThat(probe.description()).contains("cannot be read");
    }

    @Test
    void aReplayReadsOnlyWhatIsConfigured() {
        Config named = Config.defaults().with(Map.of("power.sysfs", sysfs.toString(), "power.nut", "none"), key -> "");

        assertThat(Supply.of(Config.defaults(), false)).isEmpty();
        assertThat(Supply.of(named, false)).containsExactly(new KernelSupply(sysfs, true));
        assertThat(Supply.of(named, true)).containsExactly(new KernelSupply(sysfs, true));
        assertThat(Supply.of(Config.defaults(), true))
                .extracting(Supply::name)
                .containsExactly("the battery in /sys/class/power_supply", "the UPS at 127.0.0.1:3493");
    }

    private String troubles() throws IOException {
        Gauge gauge = new Gauge("it", 0);
        gauge.read(new KernelSupply(sysfs, true).read(), 0);
        return GaugeTest.troubles(gauge.power(0));
    }

    private void device(String name, String attributes) throws IOException {
        Path device = Files.createDirectory(sysfs.resolve(name));
        for (String attribute : attributes.split(" ")) {
            String[] parts = attribute.split("=");
            Files.writeString(device.resolve(parts[0]), parts[1].replace('_', ' ') + "\n");
        }
    }
}
