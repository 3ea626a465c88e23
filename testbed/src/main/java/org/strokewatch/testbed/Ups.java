package org.strokewatch.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Network UPS Tools' real server on a private port, with its dummy-ups driver as the one UPS. It begins on mains. */
public final class Ups implements AutoCloseable {
    private final Path folder;
    private final int port = Ports.free();
    private final Process driver;
    private final Process server;

    public Ups(Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("nut"));
        // In dummy-loop mode the driver reads its file again and again.
        Files.writeString(
                folder.resolve("ups.conf"),
                "pollinterval = 1\n[bedside]\ndriver = dummy-ups\nport = state.seq\nmode = dummy-loop\n");
        Files.writeString(folder.resolve("upsd.conf"), "LISTEN 127.0.0.1 " + port + "\n");
        Files.writeString(folder.resolve("upsd.users"), "");
        report("OL", 100);
        driver = start("dummy-ups", "-a", "bedside");
        Await.until("the driver listens", () -> Files.exists(folder.resolve("dummy-ups-bedside")));
        server = start("upsd");
    }

    /** Its host and port. */
    public String address() {
        return "127.0.0.1:" + port;
    }

    /** @param status NUT's flags, such as "OB LB" */
    public void report(String status, int percent) {
        try {
            Path next = Files.writeString(
                    folder.resolve("next"), "battery.charge: " + percent + "\nups.status: " + status + "\n");
            Files.move(next, folder.resolve("state.seq"), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void killDriver() {
        driver.destroyForcibly().onExit().join();
    }

    public void killServer() {
        server.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        killServer();
        killDriver();
    }

    private Process start(String program, String... arguments) throws IOException {
        String nut = Project.root().resolve("bin/nut").toAbsolutePath().toString();
        // Debugging keeps it in the foreground.
        List<String> command = new ArrayList<>(List.of(nut, program, "-D", "-u", System.getProperty("user.name")));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(program + ".log").toFile());
        for (String name : List.of("NUT_CONFPATH", "NUT_STATEPATH", "NUT_ALTPIDPATH")) {
            builder.environment().put(name, folder.toString());
        }
        return builder.start();
    }
}
