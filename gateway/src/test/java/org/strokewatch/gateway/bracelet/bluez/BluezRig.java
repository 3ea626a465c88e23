package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.RecordingListener;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.PrivateBus;
import org.strokewatch.testbed.bluez.ScriptedBracelet;
import org.strokewatch.testbed.bluez.StandInBluez;
import org.strokewatch.testbed.bluez.StandInDevice;

/** Two scripted bracelets behind the stand-in BlueZ on a real, private bus. A sample's x counts the samples. */
abstract class BluezRig {
    static final String LEFT = "C0:00:00:00:00:01";
    static final String RIGHT = "C0:00:00:00:00:02";
    /** Longer than any wait in a test, so that only a deadline which a test shortens can be what mends a link. */
    static final double NEVER_S = 600;

    final RecordingListener heard = new RecordingListener();
    final ScriptedBracelet leftBracelet = new ScriptedBracelet(n -> new double[] {n / 4096.0, -7.5, 1});
    final ScriptedBracelet rightBracelet = new ScriptedBracelet(n -> new double[] {n / 4096.0, 0.25, -1});
    PrivateBus bus;
    StandInBluez bluez;
    StandInDevice left;
    StandInDevice right;
    Optional<String> adapter = Optional.empty();
    ZoneId zone = ZoneId.of("UTC");
    double pauseS = 0.05;
    double stepS = NEVER_S;
    double silenceS = NEVER_S;
    double powerCycleS = NEVER_S;

    private final Vertx vertx = Vertx.vertx();
    private final Context loop = vertx.getOrCreateContext();
    private BluezBracelets bracelets;
    private volatile double skippedS;

    @BeforeEach
    void startBluez(@TempDir Path folder) {
        bus = new PrivateBus(folder);
        bluez = new StandInBluez(bus.address());
        left = bluez.add(LEFT, leftBracelet);
        right = bluez.add(RIGHT, rightBracelet);
        bluez.start();
    }

    @AfterEach
    void everySampleCameOnceAndInOrderOnTheEventLoop() {
        try {
            onLoop(gateway -> {
                assertThat(heard.threads()).containsExactly(Thread.currentThread());
                gateway.stop();
            });
            for (Side side : Side.values()) {
                var samples = heard.samples(side);
                assertThat(samples.stream().map(RecordingListener.Sample::x))
                        .isSorted()
                        .doesNotHaveDuplicates();
                assertThat(samples.stream().map(RecordingListener.Sample::timeS))
                        .isSorted()
                        .doesNotHaveDuplicates();
            }
        } finally {
            leftBracelet.close();
            rightBracelet.close();
            bluez.close();
            bus.close();
            vertx.close().await();
        }
    }

    void start() {
        var settings = new BluezBracelets.Settings(
                Optional.of(bus.address()), adapter, Map.of(Side.LEFT, LEFT, Side.RIGHT, RIGHT), zone);
        Timing timing = new Timing(0.005, pauseS, stepS, silenceS, powerCycleS);
        bracelets = new BluezBracelets(loop, () -> System.nanoTime() / 1e9 + skippedS, settings, timing);
        onLoop(gateway -> gateway.start(heard));
    }

    void use(Map<Side, String> addresses) {
        onLoop(ignored ->
                bracelets.use(new BluezBracelets.Settings(Optional.of(bus.address()), adapter, addresses, zone)));
    }

    /** Moves the gateway's clock on. */
    void skip(double seconds) {
        skippedS += seconds;
    }

    void onLoop(Consumer<Bracelets> action) {
        CompletableFuture.runAsync(() -> action.accept(bracelets), task -> loop.runOnContext(ignored -> task.run()))
                .join();
    }

    void awaitSamples(Side... sides) {
        for (Side side : sides) {
            int before = heard.samples(side).size();
            Await.until(side + " streams", () -> heard.samples(side).size() >= before + 6);
        }
    }

    void awaitBoth() {
        Await.until("the radio is up", () -> heard.radio().equals("up"));
        awaitSamples(Side.values());
        awaitUsable(Side.LEFT);
        awaitUsable(Side.RIGHT);
    }

    void awaitCause(String words) {
        Await.until("the cause says " + words, () -> heard.radio().contains(words));
    }

    void awaitCause(Side side, String words) {
        Await.until(
                "the " + side + " cause says " + words,
                () -> heard.unusable(side).contains(words));
    }

    void awaitUsable(Side side) {
        Await.until("nothing speaks against " + side, () -> heard.unusable(side).isEmpty());
    }

    void awaitMore(String call, int times) {
        int before = calls(call);
        Await.until(times + " more of " + call, () -> calls(call) >= before + times);
    }

    void awaitEvent(String event, int times) {
        Await.until(event, () -> Collections.frequency(heard.events(), event) >= times);
    }

    int calls(String call) {
        return Collections.frequency(bluez.calls(), call);
    }
}
