package org.strokewatch.gateway.bracelet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.RecordingListener.Pressure;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.bluez.ScriptedBracelet;

/** Air pressure from a scripted bracelet whose clock drifts, and wraps after 100 s. Each reading names its second. */
class PressureTest {
    private final RecordingListener heard = new RecordingListener();
    private final Conversation conversation = new Conversation(Side.LEFT, heard, Runnable::run, Clock.systemUTC(), 0);
    private final ScriptedBracelet bracelet =
            ScriptedBracelet.stepped(n -> new double[] {0, 0, 1}, 0, (1L << 32) - 100_000, 100);
    private final Queue<byte[]> flying = new ArrayDeque<>();
    private Predicate<byte[]> lost = frame -> false;
    private boolean connected;
    private long ticks;

    @AfterEach
    void nothingWasMalformedAndNoReadingCameTwiceOrTooLate() {
        assertThat(heard.events()).doesNotContain("malformed left");
        assertThat(seconds()).doesNotHaveDuplicates();
        assertThat(heard.pressures(Side.LEFT))
                .allMatch(reading -> !reading.backlog() || reading.timeS() > reading.settledS());
    }

    @ParameterizedTest
    @ValueSource(ints = {23, 131})
    void everySecondComesAtItsMiddleThroughAnAbsence(int mtu) {
        update();
        connect(mtu);
        runUntil(30.2);
        disconnect();
        runUntil(230);
        connect(mtu);
        runUntil(300);

        assertThat(seconds()).containsExactlyInAnyOrderElementsOf(range(0, 300));
        assertThat(heard.pressures(Side.LEFT))
                .allSatisfy(reading -> assertThat(reading.timeS()).isCloseTo(second(reading) + 0.5, within(0.1)))
                .filteredOn(Pressure::backlog)
                .hasSizeGreaterThan(195);
    }

    @Test
    void aLostLiveFrameCostsNoReading() {
        update();
        lost = frame -> frame[0] == 0x05 && ticks % 75 != 0;
        connect(23);
        runUntil(30);
        assertThat(seconds()).isEqualTo(range(0, 30));
    }

    @Test
    void samplesSettleThoughAllPressureIsLost() {
        update();
        lost = frame -> frame[0] == 0x05;
        connect(23);
        runUntil(10);
        disconnect();
        runUntil(70);
        connect(23);
        runUntil(90);
        assertThat(seconds()).isEmpty();
        assertThat(heard.settledS(Side.LEFT)).isGreaterThan(89);
    }

    @Test
    void thereIsNoneFromOffTheArmAndItGoesOnAfterARestart() {
        update();
        connect(23);
        runUntil(10);
        bracelet.worn(false);
        runUntil(20);
        bracelet.worn(true);
        bracelet.reboot();
        connect(23);
        runUntil(30);
        assertThat(seconds())
                .containsAll(range(0, 10))
                .containsAll(range(20, 30))
                .hasSize(20);
    }

    @Test
    void anAppOfTheFirstReleaseStreamsAndIsAskedForBothArmsUntilItIsUpdated() {
        connect(23);
        conversation.show(Prompt.HOLD_LEFT_ARM);
        runUntil(10);
        assertThat(heard.samples(Side.LEFT)).hasSizeGreaterThan(240);
        assertThat(seconds()).isEmpty();
        assertThat(heard.lastReport(Side.LEFT).asksForOneArm()).isFalse();
        assertThat(heard.events()).containsExactly("shown left LIFT_ARMS");

        update();
        bracelet.reboot();
        connect(23);
        runUntil(12);
        assertThat(heard.lastReport(Side.LEFT).asksForOneArm()).isTrue();
        assertThat(heard.events()).endsWith("shown left HOLD_LEFT_ARM");
        assertThat(bracelet.prompt()).isEqualTo(5);
    }

    private void update() {
        bracelet.updated(second -> 900 + second / 64.0);
    }

    private void connect(int mtu) {
        flying.clear();
        bracelet.connected(frame -> {
            if (!lost.test(frame)) {
                flying.add(frame);
            }
        });
        conversation.begin(mtu);
        connected = true;
    }

    private void disconnect() {
        bracelet.disconnected();
        connected = false;
    }

    private void runUntil(double timeS) {
        while (ticks < timeS * 25) {
            double nowS = ticks++ / 25.0;
            bracelet.tick();
            while (!flying.isEmpty()) {
                conversation.receive(flying.remove(), nowS);
            }
            if (connected) {
                conversation.nextCommand(nowS).ifPresent(bracelet::written);
            }
        }
    }

    private List<Long> seconds() {
        return heard.pressures(Side.LEFT).stream().map(PressureTest::second).toList();
    }

    private static long second(Pressure reading) {
        return Math.round((reading.hectopascals() - 900) * 64);
    }

    private static List<Long> range(long first, long end) {
        return LongStream.range(first, end).boxed().toList();
    }
}
