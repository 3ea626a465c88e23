package org.strokewatch.gateway.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ups;

/** Against the real upsd and dummy-ups. */
class NutTest {
    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path folder;

    private final AtomicLong nowMs = new AtomicLong();
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final PowerWatch watch =
            new PowerWatch(loop.context(), power -> heard.add(GaugeTest.troubles(power)), nowMs::get, 50);

    @AfterEach
    void stop() {
        loop.run(watch::stop);
    }

    @Test
    void aPowerCutIsFollowedToAFlatBatteryAndBack() throws IOException {
        try (Ups ups = new Ups(folder)) {
            loop.run(() -> watch.use(supplies(ups.address())));
            report(ups, "OB CAL", 60, "on mains, battery 60%");
            report(ups, "OB DISCHRG", 59, "no mains, battery 59%");
            Await.until("the mains are lost", () -> heard.contains("mains"));
            ups.report("OB DISCHRG LB", 40);
            Await.until("the battery is flat", () -> heard.contains("mains low flat"));
            ups.report("OL CHRG LB", 41);
            Await.until("all is well", () -> heard.contains(""));

            assertThat(heard).containsExactly("mains", "mains low flat", "");
        }
    }

    @Test
    void aDeadDriverOrServerDoesNotPassForMains() throws IOException {
        try (Ups ups = new Ups(folder)) {
            report(ups, "OL", 100, "on mains, battery 100%");
            assertThat(PowerProbe.take(supplies("other@" + ups.address())).description())
                    .contains("ERR UNKNOWN-UPS");
            loop.run(() -> watch.use(supplies("bedside@" + ups.address())));

            ups.killDriver();
            awaitDoubt("ERR DRIVER-NOT-CONNECTED");
            ups.killServer();
            awaitDoubt("refused");
            assertThat(heard).containsOnly("unknown");
        }
    }

    @Test
    void anotherServerOnItsPortIsNamed() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var probe = CompletableFuture.supplyAsync(
                    () -> PowerProbe.take(supplies("127.0.0.1:" + server.getLocalPort())));
            try (Socket client = server.accept()) {
                client.getOutputStream().write(new byte[20_000]);

                assertThat(probe.join().description()).contains("that is not NUT");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ups@", "nut://host", "host:0", "host:65536", "a b@host", "ups\nLOGOUT@host"})
    void anAddressThatIsNoneIsRefused(String address) {
        assertThatThrownBy(() -> supplies(address))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[UPS@]HOST[:PORT]");
    }

    private void awaitDoubt(String cause) {
        Await.until("the fault says " + cause, () -> {
            nowMs.addAndGet(Gauge.SILENCE_MS);
            return loop.get(watch::power).unknown().orElse("").contains(cause);
        });
        heard.removeIf(String::isEmpty); // a reading may have been under way
    }

    private static void report(Ups ups, String status, int percent, String expected) {
        ups.report(status, percent);
        Await.until(
                expected,
                () -> PowerProbe.take(supplies(ups.address())).description().endsWith(expected));
    }

    private static List<Supply> supplies(String address) {
        return Supply.of(Config.defaults().with(Map.of("power.nut", address), key -> "the test"), false);
    }
}
