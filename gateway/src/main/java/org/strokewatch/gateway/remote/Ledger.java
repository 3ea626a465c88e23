package org.strokewatch.gateway.remote;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.disk.AtomicFiles;
import org.strokewatch.messages.Change;
import org.strokewatch.messages.Outcome;

/**
 * What the gateway remembers of remote changes across restarts. Immutable; reading and writing block on the disk.
 *
 * @param gateway the id under which these versions count
 * @param version the highest that was ever begun, whatever became of it
 * @param outcomes the latest, oldest first
 * @param begun a change that has no outcome yet
 */
record Ledger(String gateway, int version, List<Outcome> outcomes, Optional<Change> begun) {
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);
    private static final int FORMAT = 1;

    /** Several times what the outcomes and one change can fill. */
    private static final int MAX_BYTES = 128 * 1024;

    static Ledger empty(String gateway) {
        return new Ledger(gateway, 0, List.of(), Optional.empty());
    }

    Ledger begin(Change change) {
        return new Ledger(gateway, change.version(), outcomes, Optional.of(change));
    }

    /** Keeps as many outcomes as the provider can be waiting for. */
    Ledger end(Outcome outcome) {
        List<Outcome> latest = Stream.concat(outcomes.stream(), Stream.of(outcome))
                .skip(Math.max(0, outcomes.size() + 1 - Change.MAX_WAITING))
                .toList();
        return new Ledger(gateway, Math.max(version, outcome.version()), latest, Optional.empty());
    }

    boolean knows(Change change) {
        return Stream.concat(outcomes.stream().map(Outcome::id), begun.stream().map(Change::id))
                .anyMatch(change.id()::equals);
    }

    /** Writes it twice, so that damage to one file does not open the way to old versions. */
    void write(Path file) throws IOException {
        JsonObject json = JsonObject.of("format", FORMAT, "gateway", gateway, "version", version)
                .put(
                        "outcomes",
                        new JsonArray(outcomes.stream().map(Outcome::toJson).toList()));
        begun.ifPresent(change -> json.put("begun", change.toJson()));
        AtomicFiles.write(file, json.toBuffer().getBytes());
        AtomicFiles.write(copyOf(file), json.toBuffer().getBytes());
    }

    /**
     * Reads the file or else its copy, setting aside what is damaged.
     *
     * @throws IOException if it cannot be read, or a newer release wrote it
     */
    static Ledger read(Path file) throws IOException {
        for (Path each : List.of(file, copyOf(file))) {
            if (Files.exists(each)) {
                try {
                    return parse(each);
                } catch (DecodeException | IllegalArgumentException damaged) {
                    LOG.warn("{} is damaged, and is kept as {}", each, AtomicFiles.setAside(each));
                }
            }
        }
        return empty("");
    }

    private static Ledger parse(Path file) throws IOException {
        JsonObject json;
        try (InputStream in = Files.newInputStream(file)) {
            json = new JsonObject(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8));
        }
        if (json.getValue("format") instanceof Integer format && format != FORMAT) {
            throw new IOException(file.getFileName() + " was written by a newer release");
        }
        if (json.getValue("gateway") instanceof String gateway
                && json.getValue("version") instanceof Integer version
                && json.getValue("outcomes") instanceof JsonArray all) {
            return new Ledger(
                    gateway,
                    version,
                    all.stream().map(Outcome::of).toList(),
                    Optional.ofNullable(json.getValue("begun")).map(Change::of));
        }
        throw new IllegalArgumentException("a field is missing");
    }

    private static Path copyOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".copy");
    }
}
