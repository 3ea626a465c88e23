package org.strokewatch.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Debian's Mosquitto on a private loopback port. The port is chosen at once and kept across restarts, so a client can
 * be pointed at a broker that is not up yet. Set options before {@link #start}. A restart forgets retained messages.
 */
public final class Mosquitto implements AutoCloseable {
    private static final Path DEBIAN_PROGRAM = Path.of("/usr/sbin/mosquitto");

    private final Path folder;
    private final int port = Ports.free();
    private final List<String> options = new ArrayList<>();
    private Authority.@Nullable Identity identity;
    private boolean passwords;
    private @Nullable Process process;

    /** @param folder for its configuration and its log */
    public Mosquitto(Path folder) {
        this.folder = folder.toAbsolutePath();
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Mosquitto withTls(Authority.Identity server) {
        identity = server;
        return this;
    }

    /** With TLS, admits only clients that have a certificate from this authority. */
    public Mosquitto withClientCertificates(Authority authority) {
        return with("cafile " + authority.certificate()).with("require_certificate true");
    }

    /** Adds a user, and refuses anonymous clients. */
    public Mosquitto withPassword(String username, String password) {
        Path file = folder.resolve("mosquitto.passwords");
        Commands.run(
                folder,
                passwords
                        ? new String[] {"mosquitto_passwd", "-b", file.toString(), username, password}
                        : new String[] {"mosquitto_passwd", "-c", "-b", file.toString(), username, password});
        if (!passwords) {
            with("password_file " + file);
        }
        passwords = true;
        return this;
    }

    /** Adds a line to mosquitto.conf. */
    public Mosquitto with(String option) {
        options.add(option);
        return this;
    }

    public int port() {
        return port;
    }

    public String url() {
        return (identity == null ? "tcp" : "ssl") + "://127.0.0.1:" + port;
    }

    /** Returns once the broker listens. */
    public Mosquitto start() {
        List<String> lines = new ArrayList<>(List.of(
                "user " + System.getProperty("user.name"), // root would become "mosquitto", who cannot read the folder
                "listener " + port + " 127.0.0.1",
                "allow_anonymous " + !passwords,
                "set_tcp_nodelay true"));
        if (identity != null) {
            lines.addAll(List.of("certfile " + identity.certificate(), "keyfile " + identity.key()));
        }
        lines.addAll(options);
        try {
            return start(Files.write(folder.resolve("mosquitto.conf"), lines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts on a configuration written elsewhere, which should name {@link #port}. */
    public Mosquitto start(Path configuration) {
        Path log = folder.resolve("mosquitto.log");
        try {
            String program = Files.exists(DEBIAN_PROGRAM) ? DEBIAN_PROGRAM.toString() : "mosquitto";
            Process started = new ProcessBuilder(program, "-c", configuration.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            process = started;
            Await.until(
                    "Mosquitto runs",
                    () -> !started.isAlive() || Files.readString(log).contains(" running"));
            if (!started.isAlive()) {
                throw new IllegalStateException("Mosquitto did not start: " + Files.readString(log));
            }
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot run Mosquitto; install Debian's package mosquitto", e);
        }
    }

    /** Kills the broker, and returns once it is gone. */
    public void stop() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    @Override
    public void close() {
        stop();
    }
}
