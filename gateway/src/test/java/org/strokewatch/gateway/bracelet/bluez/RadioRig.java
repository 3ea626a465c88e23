package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.testbed.radio.BluezMachine.address;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.freedesktop.dbus.exceptions.DBusException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.RecordingListener;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.ScriptedBracelet;
import org.strokewatch.testbed.radio.BluezMachine;
import org.strokewatch.testbed.radio.GattWatch;
import org.strokewatch.testbed.radio.GattWatch.Firmware;

/**
 * The link, with its shipped timing, against the real bluetoothd and kernel: bin/test radio. The gateway has hci0 and
 * each watch has a controller of its own. Each test boots its own machine, as virtual controllers cannot be reset.
 */
abstract class RadioRig {
    static final double RECOVERY_LIMIT_S = 30;

    final RecordingListener heard = new RecordingListener();
    final ScriptedBracelet bracelet = new ScriptedBracelet(n -> new double[] {n / 4096.0, -7.5, 1});
    BluezMachine machine;

    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final Vertx vertx = Vertx.vertx();
    private final Context loop = vertx.getOrCreateContext();
    private BluezBracelets gateway;

    @BeforeEach
    void boot(@TempDir Path folder) {
        machine = new BluezMachine(folder);
    }

    @AfterEach
    void everySampleCameOnceAndInOrder() throws Exception {
        try (BluezMachine running = machine) {
            bracelet.close();
            while (!toClose.isEmpty()) {
                toClose.pop().close();
            }
            vertx.close().await();
            System.out.print(running.run("grep -viE 'plugin|sap|profiles/' /run/bluetoothd.log"));
        }
        for (Side side : Side.values()) {
            assertThat(heard.samples(side).stream().map(RecordingListener.Sample::x))
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    void show(Prompt prompt) {
        loop.runOnContext(ignored -> gateway.show(prompt));
    }

    GattWatch streaming() throws DBusException {
        GattWatch watch = serve(1, Firmware.OPEN, bracelet);
        start(Map.of(Side.LEFT, address(1)));
        awaitSamples(Side.LEFT);
        return watch;
    }

    GattWatch serve(int controller, Firmware firmware, ScriptedBracelet script) throws DBusException {
        GattWatch watch = new GattWatch(machine.busAddress(), controller, firmware, script);
        toClose.push(watch);
        watch.serve();
        return watch;
    }

    void start(Map<Side, String> addresses) {
        var settings = new BluezBracelets.Settings(Optional.of(machine.busAddress()), Optional.of("hci0"), addresses);
        gateway = new BluezBracelets(loop, () -> System.nanoTime() / 1e9, settings);
        loop.runOnContext(ignored -> gateway.start(heard));
        toClose.push(() -> loop.runOnContext(ignored -> gateway.stop()));
    }

    double measure(String what, Side side) {
        return measure(what, side, System.nanoTime());
    }

    /** Waits for fresh samples, and prints for bin/test how long they took. */
    double measure(String what, Side side, long sinceNs) {
        awaitSamples(side);
        double seconds = (System.nanoTime() - sinceNs) / 1e9;
        System.out.printf("Measured: %s, %.1f s%n", what, seconds);
        return seconds;
    }

    void awaitSamples(Side side) {
        int before = heard.samples(side).size();
        Await.until(side + " streams", () -> heard.samples(side).size() > before);
    }

    void awaitCause(String words) {
        awaitCause(heard::radio, words);
    }

    void awaitCause(Side side, String words) {
        awaitCause(() -> heard.unusable(side), words);
    }

    private static void awaitCause(Supplier<String> cause, String words) {
        long sinceNs = System.nanoTime();
        Await.until("the cause says " + words, () -> cause.get().contains(words));
        System.out.printf("Measured: \"%s\", %.1f s%n", cause.get(), (System.nanoTime() - sinceNs) / 1e9);
    }
}
