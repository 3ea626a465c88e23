package org.strokewatch.messages;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.List;

/**
 * One version of a home's remote configuration. It holds only the keys that it changes, so it leaves alone whatever has
 * been set in the home since. The configuration message lists every change whose {@link Outcome} the provider lacks.
 *
 * @param id tells apart two changes of one number, as a provider makes after its database was restored from a backup
 * @param values by dotted key; {@link RemoteKeys} says which are allowed
 */
public record Change(String id, int version, JsonObject values) {
    /** How many may wait for one home. */
    public static final int MAX_WAITING = 10;

    /** Out of reach in use, and clear of overflow. */
    public static final int MAX_VERSION = 1_000_000_000;

    public JsonObject toJson() {
        return JsonObject.of("id", id, "version", version, "values", values);
    }

    /** @throws IllegalArgumentException naming what is wrong with it */
    public static Change of(Object json) {
        Fields fields = Fields.of(json);
        return new Change(fields.id("id"), fields.version(), fields.get("values", JsonObject.class));
    }

    /** The configuration message. */
    public static JsonObject message(List<Change> waiting) {
        return JsonObject.of(
                "changes", new JsonArray(waiting.stream().map(Change::toJson).toList()));
    }

    /**
     * Reads a configuration message, oldest version first.
     *
     * @throws IllegalArgumentException naming what is wrong with it
     */
    public static List<Change> parse(Buffer payload) {
        return Fields.parse(payload).list("changes", MAX_WAITING, Change::of).stream()
                .sorted(Comparator.comparingInt(Change::version))
                .toList();
    }

    /** Without the values, which may hold a password. */
    @Override
    public String toString() {
        return "version " + version;
    }
}
