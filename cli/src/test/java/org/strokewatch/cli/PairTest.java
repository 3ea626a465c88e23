package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.cli.Installation.A;
import static org.strokewatch.cli.Installation.B;
import static org.strokewatch.cli.Installation.C;
import static org.strokewatch.cli.Installation.PASSKEY;
import static org.strokewatch.cli.Installation.paired;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.strokewatch.detection.Side;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.StandInDevice;

@Timeout(180)
class PairTest extends AtHome {
    @ConcurrentTest
    void installerWhoMistypesAndShakesBothStillEndsWithLeftAndRight() throws Exception {
        StandInDevice a = home.fresh(A);
        StandInDevice b = home.fresh(B);
        home.shaken.addAll(List.of(A, B));
        home.bracelet(A).pressSos();
        Program pair = home.start("pair");

        answer(pair, A + " shows six digits", "12");
        answer(pair, "The passkey is the six digits", "999999");
        answer(pair, "(?s)That was not the passkey.*shows six digits", "012 345");
        answer(pair, B + " shows six digits", PASSKEY);
        awaitSaying(pair, "Both bracelets moved");
        home.shaken.remove(A);

        assertThat(pair.exit()).isZero();
        assertThat(pair.out()).contains("left bracelet is " + B, "right bracelet is " + A);
        assertThat(home.saved()).isEqualTo(Map.of(Side.LEFT, B, Side.RIGHT, A));
        assertThat(List.of(a, b)).allMatch(each -> each.bonded() && each.trusted() && !each.connected());
        assertThat(home.bracelet(A).heard()).as("an SOS that no gateway heard").isFalse();
    }

    @ConcurrentTest
    void runningGatewayTakesUpAReplacementAndTheOldBondGoes() throws Exception {
        StandInDevice old = home.bonded(A);
        StandInDevice kept = home.bonded(B);
        home.fresh(C);
        home.configure(paired(A, B));
        home.runGateway();
        Program pair = home.start("pair", "--replace", "left");

        answer(pair, "(?s)Which is the new left bracelet.*2  " + A, "7");
        answer(pair, "Choose one of", "1");
        awaitSaying(pair, C + " shows six digits");
        assertThat(old.bonded()).isTrue();
        pair.type(PASSKEY);

        assertThat(pair.exit()).isZero();
        assertThat(home.saved()).isEqualTo(Map.of(Side.LEFT, C, Side.RIGHT, B));
        assertThat(old.bonded()).isFalse();
        assertThat(kept.bonded()).isTrue();
        Await.until("the gateway names the new one", () -> home.bracelet(C).side() == 1);
        home.awaitWatch();
        assertThat(kept.connected()).isTrue();
        assertThat(home.bluez.calls()).containsOnlyOnce("Connect " + B).doesNotContain("Disconnect " + B);
    }

    @ConcurrentTest
    void interruptedRunRemovesItsBondsAndKeepsTheOld() throws Exception {
        StandInDevice old = home.bonded(C);
        old.inReach(false);
        home.configure("[bracelets]\nleft = \"" + C + "\"");
        StandInDevice a = home.fresh(A);
        StandInDevice b = home.fresh(B);
        Program pair = home.start("pair");

        answer(pair, A + " shows six digits", PASSKEY);
        awaitSaying(pair, B + " shows six digits");
        assertThat(a.bonded()).isTrue();
        pair.signal("TERM");

        assertThat(pair.exit()).isNotZero();
        assertThat(List.of(a, b)).noneMatch(each -> each.bonded() || each.connected());
        assertThat(old.bonded()).isTrue();
        assertThat(home.saved()).isEqualTo(Map.of(Side.LEFT, C));
    }

    @ConcurrentTest
    void bondMadeWithoutAPasskeyIsRemoved() throws Exception {
        StandInDevice open = home.bonded(A);
        open.bonded(false);
        Program pair = home.start("pair");

        assertThat(pair.exit()).isOne();
        assertThat(pair.err()).contains("without a passkey");
        assertThat(open.bonded()).isFalse();
        assertThat(home.saved()).isEmpty();
    }

    @ConcurrentTest
    void staleBondIsRenewedOnlyWithConsent() throws Exception {
        StandInDevice stale = home.fresh(A);
        stale.bonded(true);
        stale.loseBond();
        home.configure(paired(A, B));
        Program pair = home.start("pair", "--replace", "left");

        answer(pair, "1  " + A, A);
        awaitSaying(pair, "Remove the old bond");
        assertThat(stale.bonded()).isTrue();
        pair.type("y");
        answer(pair, "shows six digits", PASSKEY);

        assertThat(pair.exit()).isZero();
        assertThat(stale.bonded()).isTrue();
        assertThat(home.saved()).isEqualTo(Map.of(Side.LEFT, A, Side.RIGHT, B));
    }

    @ConcurrentTest
    @Tag("long")
    void swappedSidesAreNamedAgainWhileTheGatewayHoldsBothLinks() throws Exception {
        home.bonded(A);
        home.bonded(B);
        home.configure(paired(A, B));
        home.runGateway();
        Program pair = home.start("pair");

        answer(pair, "Which is the first", "1");
        answer(pair, "Which is the second", "1");
        awaitSaying(pair, "No clear shake");
        assertThat(home.bluez.calls()).noneMatch(call -> call.matches("(Disconnect|Pair|RemoveDevice) .*"));
        home.shaken.add(B);

        assertThat(pair.exit()).isZero();
        Await.until("the gateway swaps them", () -> home.bracelet(B).side() == 1);
    }

    @ConcurrentTest
    @Tag("long")
    void noBraceletInReachOffersAnotherLook() throws Exception {
        Program pair = home.start("pair");

        answer(pair, "Did not find the first bracelet", "n");

        assertThat(pair.exit()).isOne();
        assertThat(pair.err()).contains("Cancelled");
    }

    @ConcurrentTest
    void bluetoothThatDiesDuringThePasskeyEndsTheRunWithItsRemedy() throws Exception {
        home.fresh(A);
        Program pair = home.start("pair");

        awaitSaying(pair, "shows six digits");
        home.bluez.stop();

        assertThat(pair.exit()).isOne();
        assertThat(pair.err()).contains("systemctl").doesNotContain("\tat ");
    }

    private static void answer(Program pair, String question, String line) throws IOException {
        awaitSaying(pair, question);
        pair.type(line);
    }

    private static void awaitSaying(Program pair, String pattern) {
        Await.until(pattern, () -> pair.err().matches("(?s).*" + pattern + ".*"));
    }
}
