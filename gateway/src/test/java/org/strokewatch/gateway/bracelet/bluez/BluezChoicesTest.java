package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.Audition;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.StandInAdapter;
import org.strokewatch.testbed.bluez.StandInBluez.AdapterState;
import org.strokewatch.testbed.bluez.StandInDevice;

/** Where BlueZ offers several of a thing, or takes one back, the gateway and pairing find the one that works. */
class BluezChoicesTest extends BluezRig {
    private static final String SECOND = "DC:A6:32:00:00:01";

    @Test
    void servicesWithdrawnAfterEachConnectAreTakenUpAgainAndTheSosComes() {
        left.withdrawServicesAfter(100, false);
        right.withdrawServicesAfter(300, true);
        start();
        Await.until("both are withdrawn", () -> left.withdrawals() > 0 && right.withdrawals() > 0);
        leftBracelet.pressSos();
        rightBracelet.pressSos();
        Await.until("both are acknowledged", () -> leftBracelet.heard() && rightBracelet.heard());
        awaitBoth();
        assertThat(heard.events()).contains("sos left", "sos right");
        assertThat(bluez.calls()).noneMatch(call -> call.startsWith("Disconnect"));
    }

    @Test
    void aStaleServiceBesideTheLiveOneIsPassedOver() {
        left.staleService(true);
        start();
        awaitBoth();
        leftBracelet.pressSos();
        Await.until("it is acknowledged", leftBracelet::heard);
        assertThat(calls("Connect " + LEFT)).isEqualTo(1);
    }

    @Test
    void pairingHearsThroughStaleAndWithdrawnServices() throws Exception {
        left.staleService(true);
        left.withdrawServicesAfter(100, true);
        left.jam(StandInDevice.Jam.UNTIL_DISCONNECT);
        try (Bonds bonds = bonds()) {
            Audition audition = bonds.listen(LEFT);
            assertThat(audition.streams()).isTrue();
            left.withdrawServices(false);
            bonds.pause(0.2);
            audition.takeMotion();
            Await.until("samples come again", () -> {
                bonds.pause(0.2);
                return audition.takeMotion().samples() > 0;
            });
        }
        start();
        awaitSamples(Side.RIGHT);
    }

    @Test
    void theAdapterThatHoldsTheBondsIsUsedWhateverItsNumber() throws IOException {
        moveBondsToSecond();
        try (Bonds bonds = bonds()) {
            assertThat(bonds.adapterName()).isEqualTo("hci1");
        }
        start();
        awaitBoth();
        assertThat(left.connected()).isFalse();
    }

    @Test
    void theAdapterWithTheBondsIsTakenUpWhenItComesLate() {
        left.bonded(false);
        right.bonded(false);
        left.loseBond();
        right.loseBond();
        start();
        awaitCause(Side.LEFT, "is not bonded");
        left.inReach(false);
        right.inReach(false);
        second();
        awaitBoth();
    }

    @Test
    void anAdapterMayBeConfiguredByItsAddress() throws IOException {
        second();
        adapter = Optional.of(SECOND.toLowerCase(Locale.ROOT));
        try (Bonds bonds = bonds()) {
            assertThat(bonds.adapterName()).isEqualTo("hci1");
        }
        start();
        awaitBoth();
        assertThat(left.connected()).isFalse();
    }

    @Test
    void aConfiguredNameThatNowMeansAnotherAdapterSaysWhereTheBondsAre() throws IOException {
        moveBondsToSecond();
        adapter = Optional.of("hci0");
        start();
        awaitCause("set it to " + SECOND);
        try (Bonds bonds = bonds()) {
            assertThat(bonds.bondsElsewhere()).contains(heard.radio());
        }
    }

    @Test
    void aFirstAdapterThatWillNotSwitchOnIsPassedOver() throws IOException {
        bluez.adapter(AdapterState.BROKEN);
        second().state(AdapterState.OFF);
        try (Bonds bonds = bonds()) {
            bonds.startSearch();
            assertThat(bonds.adapterName()).isEqualTo("hci1");
        }
        start();
        awaitBoth();
    }

    @Test
    void aFirstAdapterThatIsDeafGivesWayToTheSecond() throws IOException {
        bluez.adapter(AdapterState.HUNG);
        second();
        try (Bonds bonds = bonds()) {
            bonds.startSearch();
            bonds.stopSearch();
            bonds.startSearch();
            assertThat(bonds.adapterName()).isEqualTo("hci1");
            bonds.stopSearch();
        }
        stepS = 0.5;
        powerCycleS = 1;
        start();
        awaitBoth();
        assertThat(left.connected()).isFalse();
    }

    private Bonds bonds() throws IOException {
        return new Bonds(Optional.of(bus.address()), adapter, List.of(LEFT, RIGHT), () -> false);
    }

    private StandInAdapter second() {
        StandInAdapter second = bluez.addAdapter("hci1", SECOND);
        second.add(LEFT, leftBracelet);
        second.add(RIGHT, rightBracelet);
        return second;
    }

    private void moveBondsToSecond() {
        for (StandInDevice device : List.of(left, right)) {
            device.bonded(false);
            device.inReach(false);
        }
        second();
    }
}
