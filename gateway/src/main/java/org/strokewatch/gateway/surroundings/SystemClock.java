package org.strokewatch.gateway.surroundings;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.strokewatch.safety.clock.Clock;

/** The machine's clocks. A Pi has no clock battery, so its date is distrusted until it is synchronised. */
public final class SystemClock implements Clock {
    /** systemd-timesyncd creates this at its first synchronisation. */
    private static final Path TIMESYNCD_FLAG = Path.of("/run/systemd/timesync/synchronized");

    private final long startNanos = System.nanoTime();
    private volatile boolean trusted;

    @Override
    public double monotonicS() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    @Override
    public Instant wall() {
        return Instant.now();
    }

    @Override
    public boolean trusted() {
        return trusted;
    }

    @Override
    public boolean virtual() {
        return false;
    }

    /** Asks the system whether the date is synchronised by now. Blocks for up to 5 s; any thread may call it. */
    public boolean askSystem() {
        trusted = trusted || Files.exists(TIMESYNCD_FLAG) || kernelSaysSynchronised();
        return trusted;
    }

    /** Covers chrony and ntpd, which leave no flag. */
    private static boolean kernelSaysSynchronised() {
        try {
            ProcessBuilder command = new ProcessBuilder("timedatectl", "show", "--property=NTPSynchronized", "--value")
                    .redirectError(Redirect.DISCARD);
            // It would report its exit on the gateway's socket, and systemd would log a warning each time.
            command.environment().remove("NOTIFY_SOCKET");
            Process process = command.start();
            try {
                return process.waitFor(5, TimeUnit.SECONDS)
                        && new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                                .startsWith("yes");
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException noTimedatectl) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
