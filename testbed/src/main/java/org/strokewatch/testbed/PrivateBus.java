package org.strokewatch.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The real dbus-daemon on a socket of its own. It keeps its address across restarts. */
public final class PrivateBus implements AutoCloseable {
    private final Path folder;
    private @Nullable Process daemon;

    /** Starts a bus whose socket and log are in this folder. A socket's path may have about 100 characters. */
    public PrivateBus(Path folder) {
        this.folder = folder;
        start();
    }

    public String address() {
        return "unix:path=" + folder.resolve("bus");
    }

    /** Returns once the bus takes connections. */
    public void start() {
        if (daemon != null) {
            throw new IllegalStateException("the bus is already running");
        }
        Path config = folder.resolve("bus.conf");
        Path log = folder.resolve("bus.log");
        try (var template = Objects.requireNonNull(PrivateBus.class.getResourceAsStream("private-bus.conf"))) {
            Files.write(config, template.readAllBytes());
            Files.deleteIfExists(folder.resolve("bus"));
            daemon = new ProcessBuilder(
                            "dbus-daemon",
                            "--nofork",
                            "--print-address",
                            "--config-file=" + config,
                            "--address=" + address())
                    .redirectError(log.toFile())
                    .start();
            if (daemon.inputReader().readLine() == null) {
                throw new IOException("dbus-daemon did not start: " + Files.readString(log));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills the daemon without warning. */
    public void stop() {
        if (daemon != null) {
            daemon.destroyForcibly().onExit().join();
            daemon = null;
        }
    }

    public void restart() {
        stop();
        start();
    }

    @Override
    public void close() {
        stop();
    }
}
