package org.strokewatch.gateway.watchdog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.newsclub.net.unix.AFUNIXDatagramSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;

class WatchdogTest {
    private final List<String> heard = new ArrayList<>();
    private long nanos = -7;

    @Test
    void turnsFeedItFourTimesInEachLimit() {
        turnFor(60, Map.of("WATCHDOG_USEC", "20000000"));
        assertThat(heard).hasSize(12).containsOnly("WATCHDOG=1");
    }

    @Test
    void aLimitThatIsAbsentOrNonsenseOrForAnotherProcessIsNotFed() {
        turnFor(60, Map.of());
        turnFor(60, Map.of("WATCHDOG_USEC", "soon"));
        turnFor(60, Map.of("WATCHDOG_USEC", "20000000", "WATCHDOG_PID", "0"));
        assertThat(heard).isEmpty();
    }

    @Test
    void linesReachASocketFileInOrder(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("notify");
        assertLinesArrive(AFUNIXSocketAddress.of(file), file.toString());
    }

    @Test
    void linesReachAnAbstractSocketInOrder() throws IOException {
        String name = "strokewatch-" + UUID.randomUUID();
        assertLinesArrive(AFUNIXSocketAddress.inAbstractNamespace(name), "@" + name);
    }

    private void turnFor(int seconds, Map<String, String> environment) {
        Watchdog watchdog = new Watchdog(environment, heard::add, () -> nanos);
        for (int tick = 0; tick < 2 * seconds; tick++) {
            watchdog.turned();
            nanos += 500_000_000;
        }
    }

    private static void assertLinesArrive(AFUNIXSocketAddress address, String name) throws IOException {
        try (AFUNIXDatagramSocket systemd = AFUNIXDatagramSocket.newInstance()) {
            systemd.bind(address);
            systemd.setSoTimeout(90_000);
            Watchdog watchdog = Watchdog.of(Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "1000000"));
            watchdog.ready();
            watchdog.turned();
            watchdog.stopping();
            for (String line : List.of("READY=1", "WATCHDOG=1", "STOPPING=1")) {
                DatagramPacket packet = new DatagramPacket(new byte[64], 64);
                systemd.receive(packet);
                assertThat(new String(packet.getData(), 0, packet.getLength(), StandardCharsets.US_ASCII))
                        .isEqualTo(line);
            }
        }
    }
}
