package org.strokewatch.provider;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.strokewatch.detection.BadInputException;

/** The embedded broker's port. Gateways are told it once, at enrolment, so the data folder remembers it. Blocks. */
final class MqttPort {
    private static final String FILE = "mqtt-port.json";
    private static final int VERSION = 1;

    /** Below Linux's ephemeral ports, one of which an outgoing connection might hold at the next start. */
    private static final int FIRST = 20_000;

    private static final int END = 32_000;
    private static final int TRIES = 50;

    private MqttPort() {}

    /** The port in the settings, or else the remembered one, or else a free one. */
    static int choose(ProviderSettings settings) {
        if (settings.mqttPort() != 0) {
            return settings.mqttPort();
        }
        Path file = settings.data().resolve(FILE);
        return Files.exists(file) ? read(file) : free(settings.address());
    }

    /** Call it once the broker listens, so that a port which cannot be had does not replace the homes' one. */
    static void remember(Path data, int port) {
        Path file = data.resolve(FILE);
        try {
            Path draft = Files.createTempFile(data, FILE, ".tmp");
            String text = JsonObject.of("version", VERSION, "port", port).encode() + "\n";
            Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot keep the broker's port (" + e + "); check its rights", e);
        }
    }

    private static int read(Path file) {
        String problem = file + ": this is no port that this release stored; give the homes' port as --mqtt-port";
        try {
            JsonObject stored = new JsonObject(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
            if (Integer.valueOf(VERSION).equals(stored.getValue("version"))
                    && stored.getValue("port") instanceof Integer port
                    && port > 0
                    && port <= ProviderSettings.MAX_PORT) {
                return port;
            }
            throw new BadInputException(problem);
        } catch (DecodeException | IOException e) {
            throw new BadInputException(problem, e);
        }
    }

    private static int free(String address) {
        for (int tries = 1; ; tries++) {
            int port = ThreadLocalRandom.current().nextInt(FIRST, END);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(address))) {
                return socket.getLocalPort();
            } catch (IOException e) {
                if (tries == TRIES) {
                    throw new BadInputException(
                            "cannot listen on " + address + " (" + e.getMessage() + "); change --address", e);
                }
            }
        }
    }
}
