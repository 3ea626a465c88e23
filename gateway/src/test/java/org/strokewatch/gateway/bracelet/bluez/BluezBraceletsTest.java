package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.testbed.Await;

/** What bracelets and gateway tell each other over the bus. */
class BluezBraceletsTest extends BluezRig {
    @Test
    void bothWristsStreamAtTheSmallestAndTheLargestMtu() {
        right.mtu(131, 131);
        rightBracelet.vibrating(true);
        start();
        awaitBoth();
        assertThat(List.of(leftBracelet.batch(), rightBracelet.batch())).containsExactly(2, 20);
        assertThat(heard.samples(Side.LEFT)).allMatch(s -> s.y() == -7.5 && s.z() == 1 && !s.vibrating());
        assertThat(heard.samples(Side.RIGHT)).allMatch(s -> s.y() == 0.25 && s.z() == -1 && s.vibrating());
        assertThat(heard.lastReport(Side.LEFT)).isEqualTo(new Report(true, false, 80, OptionalDouble.of(25), "0.01"));
        Await.until("each knows its side", () -> leftBracelet.side() == 1 && rightBracelet.side() == 2);
        leftBracelet.worn(false);
        Await.until(
                "it is reported off the wrist",
                () -> !heard.lastReport(Side.LEFT).worn());
    }

    @Test
    void anUpdatedBraceletGivesAirPressureBesideOneThatIsNot() {
        leftBracelet.updated(second -> 1013.25);
        start();
        awaitBoth();
        Await.until("pressure comes", () -> !heard.pressures(Side.LEFT).isEmpty());
        assertThat(heard.pressures(Side.LEFT)).allMatch(reading -> reading.hectopascals() == 1013.25);
        assertThat(heard.pressures(Side.RIGHT)).isEmpty();
    }

    @Test
    void cutNotificationsAreCountedAndSmallerOnesAskedFor() {
        left.mtu(23, 131);
        start();
        awaitBoth();
        assertThat(heard.events()).contains("malformed left");
        assertThat(leftBracelet.batch()).isEqualTo(2);
    }

    @Test
    void aMalformedFrameIsCountedAndTheStreamGoesOn() {
        start();
        awaitBoth();
        leftBracelet.send(new byte[0]);
        leftBracelet.send(new byte[] {0x3F, 1, 2});
        awaitEvent("malformed left", 2);
        awaitBoth();
        assertThat(calls("Connect " + LEFT)).isEqualTo(1);
    }

    @Test
    void aDoubledSubscriptionDoublesNothing() {
        left.deliver(2);
        start();
        awaitBoth();
        leftBracelet.pressSos();
        Await.until("the SOS is acknowledged", leftBracelet::heard);
        awaitBoth();
        assertThat(heard.events()).containsOnlyOnce("sos left");
    }

    @Test
    void aPromptIsAnsweredAndComesAgainAfterAReconnection() {
        start();
        onLoop(bracelets -> bracelets.show(Prompt.CONFIRM_OK));
        awaitEvent("shown left CONFIRM_OK", 1);
        awaitEvent("shown right CONFIRM_OK", 1);
        leftBracelet.reboot();
        left.dropLink();
        awaitEvent("shown left CONFIRM_OK", 2);
        assertThat(leftBracelet.prompt()).isEqualTo(3);
        leftBracelet.pressOk();
        awaitEvent("ok left", 1);
    }

    @Test
    void refusedWritesBringANewConnectionAndThePromptStillArrives() {
        start();
        awaitBoth();
        left.failWrites(3);
        onLoop(bracelets -> bracelets.show(Prompt.ALARM));
        awaitEvent("shown left ALARM", 1);
        assertThat(calls("Connect " + LEFT)).isEqualTo(2);
    }

    @Test
    void anSosPressedOutOfReachArrivesOnReturn() {
        start();
        awaitBoth();
        left.inReach(false);
        leftBracelet.pressSos();
        awaitSamples(Side.RIGHT);
        assertThat(leftBracelet.heard()).isFalse();
        left.inReach(true);
        Await.until("the SOS is acknowledged", leftBracelet::heard);
        assertThat(heard.events()).containsOnlyOnce("sos left");
    }

    @Test
    void anUnknownVersionIsNamedWhileTheOtherWristStreams() {
        leftBracelet.version(2);
        start();
        awaitCause(
                Side.LEFT,
                "the left bracelet speaks protocol version 2 and this gateway speaks version 1; update the gateway");
        awaitSamples(Side.RIGHT);
        assertThat(heard.samples(Side.LEFT)).isEmpty();
        leftBracelet.version(1);
        awaitBoth();
    }

    @Test
    void changingOneSideLeavesTheOtherStreamingAndPassesOnThePrompt() {
        start();
        awaitBoth();
        use(Map.of(Side.LEFT, LEFT));
        Await.until("the right one is let go", () -> !right.connected());
        onLoop(bracelets -> bracelets.show(Prompt.ALARM));
        use(Map.of(Side.LEFT, LEFT, Side.RIGHT, RIGHT));
        awaitEvent("shown right ALARM", 1);
        awaitBoth();
        assertThat(calls("Connect " + LEFT)).isEqualTo(1);
        assertThat(calls("Disconnect " + LEFT)).isZero();
    }

    @Test
    void anotherAdapterTakesEffectAtOnce() {
        start();
        awaitBoth();
        adapter = Optional.of("hci1");
        use(Map.of(Side.LEFT, LEFT, Side.RIGHT, RIGHT));
        awaitCause("there is no Bluetooth adapter hci1");
        Await.until("both are let go", () -> !left.connected() && !right.connected());
    }

    @Test
    void theWatchesFollowTheConfiguredTimeZoneWithoutReconnecting() {
        zone = ZoneId.of("+05:30");
        start();
        Await.until("it has the zone", () -> leftBracelet.utcOffsetMinutes() == 330);
        awaitBoth();
        List<String> calls = bluez.calls();
        use(Map.of(Side.LEFT, LEFT, Side.RIGHT, RIGHT));
        zone = ZoneId.of("-03:00");
        use(Map.of(Side.LEFT, LEFT, Side.RIGHT, RIGHT));
        Await.until(
                "both have the new one",
                () -> leftBracelet.utcOffsetMinutes() == -180 && rightBracelet.utcOffsetMinutes() == -180);
        assertThat(bluez.calls()).isEqualTo(calls);
    }

    @Test
    void stoppingLetsGoOfTheBraceletsAndTellsNothingMore() {
        start();
        awaitBoth();
        onLoop(Bracelets::stop);
        int told = heard.samples(Side.LEFT).size();
        Await.until("both are disconnected", () -> !left.connected() && !right.connected());
        assertThat(heard.samples(Side.LEFT)).hasSize(told);
    }
}
