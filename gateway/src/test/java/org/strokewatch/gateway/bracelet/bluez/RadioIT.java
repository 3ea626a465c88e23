package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.testbed.radio.BluezMachine.address;

import java.util.Map;
import org.freedesktop.dbus.exceptions.DBusException;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.ScriptedBracelet;
import org.strokewatch.testbed.radio.GattWatch;
import org.strokewatch.testbed.radio.GattWatch.Firmware;

/** Streaming and recovery on the real Bluetooth stack, with watches that need no bond. */
class RadioIT extends RadioRig {
    @Test
    void itScansConnectsStreamsAndWritesCommands() throws DBusException {
        serve(1, Firmware.OPEN, bracelet);
        start(Map.of(Side.LEFT, address(1)));
        measure("first samples", Side.LEFT);
        assertThat(heard.samples(Side.LEFT)).allMatch(sample -> sample.y() == -7.5 && sample.z() == 1);
        assertThat(bracelet.batch()).as("samples in a frame at the larger MTU").isEqualTo(20);
        show(Prompt.CONFIRM_OK);
        Await.until("the prompt is confirmed", () -> heard.events().contains("shown left CONFIRM_OK"));
        assertThat(bracelet.prompt()).isEqualTo(3);
        bracelet.pressSos();
        Await.until("the SOS is acknowledged", bracelet::heard);
        assertThat(heard.events()).containsOnlyOnce("sos left").doesNotContain("malformed left");
    }

    @Test
    void itRecoversFromAKilledBluetoothd() throws DBusException {
        GattWatch watch = streaming();
        machine.run("kill_bluetoothd");
        awaitCause("the Bluetooth service is not running");
        long sinceNs = System.nanoTime();
        machine.run("start_bluetoothd");
        watch.serve();
        assertThat(measure("killed bluetoothd", Side.LEFT, sinceNs)).isLessThan(RECOVERY_LIMIT_S);
        assertThat(heard.radio()).isEqualTo("up");
    }

    @Test
    void itRecoversFromAVanishedPeripheralAndGetsItsSos() throws Exception {
        GattWatch watch = streaming();
        watch.power(false);
        bracelet.disconnected();
        bracelet.pressSos();
        // The absence ends between two attempts. btvirt accepts a link for a controller that is off and has no
        // supervision timeout, so a link that is up when that controller is reset can never be ended.
        Thread.sleep((long) (1000 * (2 * Timing.DEFAULT.pauseS() + Timing.DEFAULT.stepS() + 1)));
        assertThat(heard.radio()).isEqualTo("up");
        assertThat(heard.unusable(Side.LEFT)).isEmpty();
        assertThat(bracelet.heard()).isFalse();
        watch.power(true);
        assertThat(measure("vanished peripheral", Side.LEFT)).isLessThan(RECOVERY_LIMIT_S);
        Await.until("the SOS is acknowledged", bracelet::heard);
    }

    @Test
    void aWatchWithoutTheServiceIsNamed() throws DBusException {
        serve(1, Firmware.NONE, bracelet);
        start(Map.of(Side.LEFT, address(1)));
        awaitCause(Side.LEFT, "the left bracelet has no Strokewatch service");
    }

    @Test
    void twoBraceletsStreamAtOnce() throws DBusException {
        try (var other = new ScriptedBracelet(n -> new double[] {n / 4096.0, 0.25, -1})) {
            // btvirt carries a link's data only if both ends number the link alike. The gateway's second link has the
            // second number, so the right watch is given an idle first link.
            serve(2, Firmware.OPEN, other);
            machine.run("hciconfig hci3 up leadv && hcitool -i hci2 lecc " + address(3));
            serve(1, Firmware.OPEN, bracelet);
            start(Map.of(Side.LEFT, address(1), Side.RIGHT, address(2)));
            awaitSamples(Side.LEFT);
            measure("second bracelet", Side.RIGHT);
            show(Prompt.ALARM);
            Await.until("both show it", () -> bracelet.prompt() == 4 && other.prompt() == 4);
            awaitSamples(Side.LEFT);
            awaitSamples(Side.RIGHT);
            assertThat(heard.samples(Side.LEFT)).allMatch(sample -> sample.y() == -7.5);
            assertThat(heard.samples(Side.RIGHT)).allMatch(sample -> sample.y() == 0.25);
        }
    }
}
