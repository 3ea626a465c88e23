package org.strokewatch.gateway.doctor;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.strokewatch.detection.Side;
import org.strokewatch.messages.Labels;
import org.strokewatch.safety.fault.Cause;

/** What can be learned of a gateway from outside, without getting in its way. */
public final class RunningGateway {
    private static final int ANSWER_MS = 3_000;
    private static final int MAX_STATUS_BYTES = 1 << 20;

    private final JsonObject status;

    private RunningGateway(JsonObject status) {
        this.status = status;
    }

    /** Whether a gateway has this data folder. It reads Linux's list: trying the lock could stop one from starting. */
    public static boolean holds(Path data) {
        try {
            String inode = ":" + Files.getAttribute(data.resolve("lock"), "unix:ino") + " ";
            return Files.readString(Path.of("/proc/locks")).contains(inode);
        } catch (IOException neverRan) {
            return false;
        }
    }

    /** Empty unless a gateway with real bracelets answers on this port of the loopback. */
    static Optional<RunningGateway> ask(int port) {
        if (port == 0) {
            return Optional.empty();
        }
        try {
            URI uri = URI.create("http://127.0.0.1:" + port + "/api/status");
            HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
            http.setInstanceFollowRedirects(false);
            http.setConnectTimeout(ANSWER_MS);
            http.setReadTimeout(ANSWER_MS);
            try (InputStream body = http.getInputStream()) {
                var status = new JsonObject(new String(body.readNBytes(MAX_STATUS_BYTES), StandardCharsets.UTF_8));
                return Optional.of(status)
                        .filter(json -> Boolean.FALSE.equals(json.getValue("simulated")))
                        .map(RunningGateway::new);
            }
        } catch (IOException | DecodeException notAGateway) {
            return Optional.empty();
        }
    }

    String text(String key) {
        return status.getString(key);
    }

    JsonObject wrist(Side side) {
        return status.getJsonObject("wrists").getJsonObject(side.label());
    }

    /** The messages of its faults that have one of these causes and no side. */
    Optional<String> faults(Cause... causes) {
        List<String> labels = Stream.of(causes).map(Labels::of).toList();
        return messages(fault -> fault.getString("side") == null && labels.contains(fault.getString("cause")));
    }

    Optional<String> faults(Side side) {
        return messages(fault -> side.label().equals(fault.getString("side")));
    }

    private Optional<String> messages(Predicate<JsonObject> wanted) {
        return status.getJsonArray("faults").stream()
                .map(JsonObject.class::cast)
                .filter(wanted)
                .map(fault -> fault.getString("message"))
                .reduce((one, other) -> one + " " + other);
    }
}
