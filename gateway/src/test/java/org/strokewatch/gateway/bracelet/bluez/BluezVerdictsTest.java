package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.StandInDevice;

/** Whose fault a silence is: one bracelet's, Bluetooth's, or distance. */
class BluezVerdictsTest extends BluezRig {
    @Test
    void eachSideHasItsOwnTroubleUntilItsAddressGoes() {
        left.loseBond();
        rightBracelet.version(2);
        start();
        awaitCause(Side.LEFT, "is not bonded");
        awaitCause(Side.RIGHT, "protocol version 2");
        use(Map.of(Side.RIGHT, RIGHT));
        awaitUsable(Side.LEFT);
        assertThat(heard.unusable(Side.RIGHT)).isNotEmpty();
        assertThat(heard.verdicts()).doesNotContain("down");
    }

    @Test
    void anIncompatibilityEndsWhenTheBraceletLeaves() {
        leftBracelet.version(2);
        start();
        awaitCause(Side.LEFT, "protocol version 2");
        left.inReach(false);
        awaitUsable(Side.LEFT);
        assertThat(heard.verdicts()).containsExactly("up", "unusable left", "usable left");
    }

    @Test
    void anAppThatStopsIsNamedSteadilyWithItsSide() {
        silenceS = 0.7;
        start();
        awaitBoth();
        leftBracelet.stall(true);
        awaitCause(Side.LEFT, "the left bracelet connects but sends no samples");
        awaitMore("Connect " + LEFT, 2);
        assertThat(heard.verdicts()).containsExactly("up", "unusable left");
        leftBracelet.stall(false);
        awaitBoth();
    }

    @Test
    void inProgressIsCuredByTheMildestRemedyThatWorks() {
        left.jam(StandInDevice.Jam.UNTIL_DISCONNECT);
        start();
        awaitBoth();
        assertThat(calls("Powered false")).isZero();
        left.jam(StandInDevice.Jam.UNTIL_POWER_CYCLE);
        right.jam(StandInDevice.Jam.UNTIL_POWER_CYCLE);
        left.dropLink();
        right.dropLink();
        Await.until("it is switched on again", () -> calls("Powered true") == 1);
        awaitBoth();
        assertThat(heard.verdicts()).containsExactly("up");
    }

    @Test
    void inProgressThatNothingCuresIsBluetoothsFaultSteadilyUntilItEnds() {
        bluez.hci0().neighbour(true);
        left.jam(StandInDevice.Jam.FOR_EVER);
        right.jam(StandInDevice.Jam.FOR_EVER);
        start();
        awaitCause("Bluetooth cannot connect (org.bluez.Error.InProgress");
        assertThat(calls("Powered false")).isEqualTo(1);
        skip(3 * NEVER_S);
        Await.until("another power cycle", () -> calls("Powered true") == 2);
        awaitMore("Connect " + LEFT, 3);
        assertThat(heard.verdicts()).containsExactly("up", "down");
        assertThat(heard.hearing()).endsWith(false);
        left.jam(StandInDevice.Jam.NONE);
        right.jam(StandInDevice.Jam.NONE);
        awaitBoth();
    }

    @Test
    void inProgressOnOneSideIsThatSidesFaultAndTheOtherIsInterruptedForOneLadderOnly() {
        start();
        awaitBoth();
        left.jam(StandInDevice.Jam.FOR_EVER);
        left.dropLink();
        awaitCause(Side.LEFT, "Bluetooth cannot connect to the left bracelet");
        awaitMore("Connect " + LEFT, 8);
        awaitSamples(Side.RIGHT);
        assertThat(calls("Powered false")).isEqualTo(1);
        assertThat(heard.verdicts()).containsExactly("up", "unusable left");
        left.jam(StandInDevice.Jam.NONE);
        awaitBoth();
    }

    @Test
    void noRemedyInterruptsAWristThatShowsAPrompt() {
        start();
        awaitBoth();
        onLoop(bracelets -> bracelets.show(Prompt.CONFIRM_OK));
        awaitEvent("shown right CONFIRM_OK", 1);
        left.jam(StandInDevice.Jam.FOR_EVER);
        left.dropLink();
        awaitCause(Side.LEFT, "InProgress");
        assertThat(calls("Disconnect " + RIGHT)).isZero();
    }

    @Test
    void aScanThatAlwaysFailsIsBluetoothsFault() {
        bluez.hci0().failScans(true);
        leave();
        start();
        awaitCause("Bluetooth cannot scan");
        assertThat(calls("Powered false")).isEqualTo(1);
        bluez.hci0().failScans(false);
        Await.until("it ends", () -> heard.radio().equals("up"));
        assertThat(heard.verdicts()).containsExactly("up", "down", "up");
    }

    @Test
    void aNeighbourProvesThatTheRadioHearsForAsLongAsTheWearerIsOut() {
        bluez.hci0().neighbour(true);
        start();
        awaitBoth();
        leave();
        for (int round = 0; round < 4; round++) {
            skip(NEVER_S / 2);
            awaitMore("StopDiscovery", 1);
        }
        assertThat(calls("Powered false")).isPositive();
        assertThat(heard.hearing()).containsExactly(false, true);
        assertThat(heard.verdicts()).containsExactly("up");
    }

    @Test
    void anAdapterThatObeysButHearsNothingLosesItsEvidence() {
        start();
        awaitBoth();
        leave();
        awaitMore("StopDiscovery", 1);
        skip(2 * NEVER_S);
        Await.until("the evidence is stale", () -> heard.hearing().size() == 3);
        awaitMore("StopDiscovery", 1);
        assertThat(heard.hearing()).containsExactly(false, true, false);
    }

    @Test
    void anAdapterThatWillNotSwitchOffIsOneSteadyFault() {
        bluez.hci0().stickSwitch(true);
        leave();
        start();
        awaitMore("StopDiscovery", 1);
        skip(2 * NEVER_S);
        awaitCause("hci0 does not respond");
        awaitMore("Connect " + LEFT, 3);
        assertThat(heard.verdicts()).containsExactly("up", "down");
        bluez.hci0().neighbour(true);
        Await.until("it hears again", () -> heard.radio().equals("up"));
    }

    @Test
    void abortsAtTheEdgeOfReachNeverSayToPairAgain() {
        left.signal(-92);
        left.abortConnects(Integer.MAX_VALUE);
        start();
        awaitMore("Connect " + LEFT, 16);
        assertThat(bluez.calls()).contains("StartDiscovery");
        assertThat(heard.verdicts()).containsExactly("up");
    }

    /** Both go out of reach, and each connect ends at once as BlueZ 5.82 ends it. */
    private void leave() {
        for (StandInDevice device : List.of(left, right)) {
            device.abortConnects(Integer.MAX_VALUE);
            device.inReach(false);
        }
    }
}
