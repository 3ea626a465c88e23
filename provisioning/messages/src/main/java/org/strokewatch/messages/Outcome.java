package org.strokewatch.messages;

import io.vertx.core.json.JsonObject;

/**
 * What became of a {@link Change} at the gateway.
 *
 * @param reason one line of English, cut to 300 characters; empty if the change was applied
 */
public record Outcome(String id, int version, State state, String reason) {
    private static final int MAX_REASON = 300;

    /** Each is final. */
    public enum State {
        APPLIED,
        REFUSED,
        ROLLED_BACK;

        public String label() {
            return Fields.label(this);
        }
    }

    public Outcome {
        reason = reason.substring(0, Math.min(reason.length(), MAX_REASON)).replaceAll("\\p{Cc}", " ");
    }

    public static Outcome of(Change change, State state, String reason) {
        return new Outcome(change.id(), change.version(), state, reason);
    }

    /** @throws IllegalArgumentException naming what is wrong with it */
    public static Outcome of(Object json) {
        Fields fields = Fields.of(json);
        return new Outcome(
                fields.id("id"),
                fields.version(),
                fields.choice("state", State.class),
                fields.get("reason", String.class));
    }

    public JsonObject toJson() {
        return JsonObject.of("id", id, "version", version, "state", state.label(), "reason", reason);
    }
}
