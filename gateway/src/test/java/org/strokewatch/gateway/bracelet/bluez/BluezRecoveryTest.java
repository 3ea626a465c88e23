package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.StandInBluez;

/** Each way in which BlueZ is known to fail, and how the link comes back from it. */
class BluezRecoveryTest extends BluezRig {
    @Test
    void anAbortedConnectIsDisconnectedAndTriedAgain() {
        left.abortConnects(2);
        start();
        awaitBoth();
        assertThat(bluez.calls().stream().filter(call -> call.endsWith(LEFT)).map(call -> call.split(" ")[0]))
                .containsExactly("Connect", "Disconnect", "Connect", "Disconnect", "Connect", "StartNotify");
    }

    @Test
    void connectsThatAlwaysAbortSayToPairAgainUntilOneWorks() {
        left.abortConnects(Integer.MAX_VALUE);
        start();
        awaitCause(Side.LEFT, "the left bracelet answers but breaks off every connection");
        assertThat(calls("Connect " + LEFT)).isGreaterThanOrEqualTo(8);
        awaitSamples(Side.RIGHT);
        left.abortConnects(0);
        awaitBoth();
    }

    @Test
    void aWriteRefusedForWantOfABondSaysToPairAgain() {
        left.loseBond();
        start();
        awaitCause(Side.LEFT, "the left bracelet is not bonded with this gateway; pair it again");
        awaitSamples(Side.RIGHT);
    }

    @Test
    void aBraceletThatTakesNoCommandSaysToPairAgain() {
        left.failWrites(Integer.MAX_VALUE);
        start();
        awaitCause(Side.LEFT, "the left bracelet connects but takes no command");
        left.failWrites(0);
        awaitBoth();
    }

    @Test
    void aWatchWithoutTheServiceIsNamedOnlyWhileItIsInReach() {
        stepS = 0.5;
        left.holdServices(true);
        start();
        awaitCause(Side.LEFT, "the left bracelet has no Strokewatch service");
        left.inReach(false);
        Await.until("the cause is withdrawn", () -> heard.unusable(Side.LEFT).isEmpty());
    }

    @Test
    void servicesThatComeAfterServicesResolvedAreWaitedFor() {
        right.holdServices(true);
        start();
        Await.until("it is connected", right::connected);
        awaitSamples(Side.LEFT);
        right.holdServices(false);
        awaitBoth();
        assertThat(calls("Connect " + RIGHT)).isEqualTo(1);
    }

    @Test
    void servicesThatNeverComeDoNotKeepTheOtherBraceletWaiting() {
        stepS = 0.5;
        left.holdServices(true);
        start();
        awaitSamples(Side.RIGHT);
        assertThat(bluez.calls()).containsSubsequence("Connect " + LEFT, "Disconnect " + LEFT, "Connect " + RIGHT);
    }

    @Test
    void aDeviceWhoseObjectVanishesIsScannedForEachTime() {
        left.bonded(false);
        start();
        awaitBoth();
        left.dropLink();
        Await.until("the second scan has ended", () -> calls("StopDiscovery") == 2);
        awaitBoth();
        assertThat(bluez.calls()).containsSequence("SetDiscoveryFilter", "StartDiscovery");
        assertThat(calls("StartDiscovery")).isEqualTo(2);
    }

    @Test
    void aConnectWithNoAnswerIsCancelledAndThePauseKeptBeforeTheNext() {
        pauseS = NEVER_S / 2;
        left.inReach(false);
        start();
        Await.until("it connects", () -> calls("Connect " + LEFT) == 1);
        skip(NEVER_S + 1);
        Await.until("it cancels", () -> calls("Disconnect " + LEFT) == 1);
        assertThat(bluez.calls()).containsExactly("Connect " + LEFT, "Disconnect " + LEFT);
        AtomicInteger skips = new AtomicInteger();
        Await.until("the other has its turn", () -> {
            skips.incrementAndGet();
            skip(pauseS / 10);
            return calls("Connect " + RIGHT) == 1;
        });
        assertThat(skips.get()).isGreaterThanOrEqualTo(10);
    }

    @Test
    void aPendingConnectHoldsUpNeitherPromptsNorSosOnTheOtherWrist() {
        right.inReach(false);
        start();
        Await.until("the connect is pending", () -> calls("Connect " + RIGHT) == 1);
        onLoop(bracelets -> bracelets.show(Prompt.LIFT_ARMS));
        leftBracelet.pressSos();
        awaitEvent("shown left LIFT_ARMS", 1);
        awaitEvent("sos left", 1);
        assertThat(calls("Disconnect " + RIGHT)).isZero();
    }

    @Test
    void itStillTriesAfterHoursOfFailure() {
        left.inReach(false);
        right.inReach(false);
        start();
        Await.until("many attempts have failed", () -> {
            skip(3600);
            return calls("Connect " + LEFT) >= 12 && calls("Connect " + RIGHT) >= 12;
        });
        left.inReach(true);
        right.inReach(true);
        awaitBoth();
    }

    @Test
    void everythingIsRebuiltAfterBluetoothdRestarts() {
        start();
        awaitBoth();
        bluez.stop();
        awaitCause("systemctl enable --now bluetooth");
        bluez.start();
        awaitBoth();
    }

    @Test
    void everythingIsRebuiltAfterTheBusRestarts() {
        start();
        awaitBoth();
        bus.stop();
        awaitCause("cannot reach D-Bus at " + bus.address());
        bluez.stop();
        bus.start();
        awaitCause("the Bluetooth service is not running");
        bluez.start();
        awaitBoth();
    }

    @Test
    void eachTroubleWithTheAdapterIsNamedAndOneThatIsMerelyOffIsSwitchedOn() {
        bluez.adapter(StandInBluez.AdapterState.ABSENT);
        start();
        awaitCause("there is no Bluetooth adapter; plug one in");
        bluez.adapter(StandInBluez.AdapterState.BLOCKED);
        awaitCause("hci0 is blocked; unblock it with: sudo rfkill unblock bluetooth");
        bluez.adapter(StandInBluez.AdapterState.BROKEN);
        awaitCause("hci0 is off and will not switch on (org.bluez.Error.Failed");
        bluez.adapter(StandInBluez.AdapterState.OFF);
        awaitBoth();
        bluez.adapter(StandInBluez.AdapterState.ABSENT);
        awaitCause("there is no Bluetooth adapter");
    }

    @Test
    void aWrongAdapterNameListsTheRightOnes() {
        adapter = Optional.of("hci1");
        start();
        awaitCause("there is no Bluetooth adapter hci1; plug it in, or configure one of [hci0]");
        assertThat(bluez.calls()).isEmpty();
    }

    @Test
    void aSilentBraceletIsUnsubscribedAndConnectedAgain() {
        silenceS = 1;
        start();
        awaitBoth();
        int before = calls("StartNotify " + LEFT);
        leftBracelet.reboot();
        Await.until("it subscribes again", () -> calls("StartNotify " + LEFT) > before);
        awaitBoth();
        assertThat(bluez.calls()).contains("StopNotify " + LEFT).doesNotContain("Powered false");
    }

    @Test
    void aHungAdapterIsPowerCycledOnceReconnectingHasFailed() {
        stepS = 0.5;
        silenceS = 1;
        powerCycleS = 2.5;
        start();
        awaitBoth();
        bluez.adapter(StandInBluez.AdapterState.HUNG);
        Await.until("it is switched on again", () -> calls("Powered true") > 0);
        awaitBoth();
        assertThat(bluez.calls()).containsSubsequence("Disconnect " + LEFT, "Powered false", "Powered true");
    }

    @Test
    void theAdapterIsLeftAloneWhileOneBraceletStreams() {
        powerCycleS = 1;
        right.abortConnects(Integer.MAX_VALUE);
        start();
        awaitSamples(Side.LEFT);
        int attempts = calls("Connect " + RIGHT);
        Await.until("the other has failed for longer than that", () -> calls("Connect " + RIGHT) >= attempts + 25);
        assertThat(calls("Powered false")).isZero();
    }
}
