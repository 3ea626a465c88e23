package org.strokewatch.messages;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** What a gateway tells its provider besides events and status. Losing one, or taking it twice, is harmless. */
public sealed interface Report {
    JsonObject toJson();

    /**
     * Asks whether the provider is there. It answers with a {@link Receipt}, and with whatever waits for this home.
     *
     * @param id never used before
     * @param version the highest that the gateway has taken up, whatever became of it; 0 for none
     * @param outcomes of the latest changes
     * @param incidents the alarms of which the gateway would like to hear whether they are acknowledged
     */
    record Hello(String id, int version, List<Outcome> outcomes, List<String> incidents) implements Report {
        /** For each of the two lists. */
        public static final int MAX_ITEMS = 32;

        @Override
        public JsonObject toJson() {
            return JsonObject.of("type", "hello", "id", id, "version", version)
                    .put(
                            "outcomes",
                            new JsonArray(outcomes.stream().map(Outcome::toJson).toList()))
                    .put("incidents", new JsonArray(incidents));
        }
    }

    /**
     * Answers a {@link Command.Request}.
     *
     * @param ok false if it was refused, or a self-test failed
     */
    record Result(String request, boolean ok, JsonObject details) implements Report {
        @Override
        public JsonObject toJson() {
            return JsonObject.of("type", "result", "request", request, "ok", ok, "details", details);
        }
    }

    /** @throws IllegalArgumentException naming what is wrong with it */
    static Report parse(Buffer payload) {
        Fields fields = Fields.parse(payload);
        return switch (fields.get("type", String.class)) {
            case "hello" ->
                new Hello(
                        fields.id("id"),
                        fields.version(),
                        fields.list("outcomes", Hello.MAX_ITEMS, Outcome::of),
                        fields.list("incidents", Hello.MAX_ITEMS, Fields::asId));
            case "result" ->
                new Result(
                        fields.id("request"), fields.get("ok", Boolean.class), fields.get("details", JsonObject.class));
            default -> throw new IllegalArgumentException("a report's type is hello or result");
        };
    }
}
