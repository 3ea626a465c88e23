package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.testbed.radio.BluezMachine.address;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import org.freedesktop.dbus.exceptions.DBusException;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.radio.GattWatch;
import org.strokewatch.testbed.radio.GattWatch.Firmware;

/** Bonds on the real Bluetooth stack, with a watch that takes commands only over a passkey-protected link. */
class BondingIT extends RadioRig {
    @Test
    void aPasskeyMakesABondThatOutlastsBluetoothd() throws Exception {
        GattWatch watch = bondedAndStreaming();
        machine.run("kill_bluetoothd");
        awaitCause("the Bluetooth service is not running");
        long sinceNs = System.nanoTime();
        machine.run("start_bluetoothd");
        watch.serve();
        assertThat(measure("killed bluetoothd, bonded", Side.LEFT, sinceNs)).isLessThan(RECOVERY_LIMIT_S);
    }

    @Test
    void aWrongPasskeyMakesNoBondAndTheLinkSaysToPair() throws Exception {
        GattWatch watch = serve(1, Firmware.GUARDED, bracelet);
        assertThat(bond(watch, shown -> shown ^ 1)).isEqualTo(Bonds.Outcome.WRONG_PASSKEY);
        start(Map.of(Side.LEFT, address(1)));
        awaitCause(Side.LEFT, "pair it again");
        assertThat(heard.samples(Side.LEFT)).isEmpty();
    }

    @Test
    void aBraceletThatLostItsBondIsNamedUntilItIsPairedAgain() throws Exception {
        GattWatch watch = bondedAndStreaming();
        watch.forget(address(0));
        awaitCause(Side.LEFT, "pair it again");
        assertThat(bond(watch, shown -> shown)).isEqualTo(Bonds.Outcome.BONDED);
        measure("paired again", Side.LEFT);
        Await.until("the cause is withdrawn", () -> heard.unusable(Side.LEFT).isEmpty());
    }

    private GattWatch bondedAndStreaming() throws DBusException, IOException {
        GattWatch watch = serve(1, Firmware.GUARDED, bracelet);
        assertThat(bond(watch, shown -> shown)).isEqualTo(Bonds.Outcome.BONDED);
        start(Map.of(Side.LEFT, address(1)));
        awaitSamples(Side.LEFT);
        return watch;
    }

    /** @param typist turns the passkey that the watch shows into the one that is typed */
    private Bonds.Outcome bond(GattWatch watch, IntUnaryOperator typist) throws DBusException, IOException {
        CompletableFuture<OptionalInt> typed =
                watch.showPasskey().thenApply(shown -> OptionalInt.of(typist.applyAsInt(shown)));
        try (Bonds bonds = new Bonds(Optional.of(machine.busAddress()), Optional.of("hci0"), () -> false)) {
            bonds.forget(address(1));
            bonds.startSearch();
            Await.until("the watch is found", () -> bonds.sighting(address(1)).isPresent());
            return bonds.bond(address(1), () -> typed.getNow(OptionalInt.empty()));
        }
    }
}
