package org.strokewatch.messages;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;

/** All that a provider can ask of a gateway, apart from a {@link Change}. None carries a program, a path or a host. */
public sealed interface Command {
    JsonObject toJson();

    /** Asks for a {@link Report.Hello}, because something waits for this home. */
    record Call() implements Command {
        @Override
        public JsonObject toJson() {
            return JsonObject.of("type", "call");
        }
    }

    /** An operator or a contact has taken up this alarm. It is shown in the home, and silences nothing. */
    record Acknowledged(String incident) implements Command {
        @Override
        public JsonObject toJson() {
            return JsonObject.of("type", "acknowledged", "incident", incident);
        }
    }

    /**
     * A task, to be done once and answered with a {@link Report.Result}.
     *
     * @param hello the id of the hello that this answers. The gateway knows how long ago it sent that, so a request
     *     that was held up or replayed expires without either end trusting the other's clock.
     */
    record Request(String id, Task task, String hello) implements Command {
        @Override
        public JsonObject toJson() {
            return JsonObject.of("type", "request", "id", id, "task", task.label(), "hello", hello);
        }
    }

    /** What a request may ask for. */
    enum Task {
        SILENT_TEST,
        AUDIBLE_TEST,
        DIAGNOSTICS;

        public String label() {
            return Fields.label(this);
        }
    }

    /** @throws IllegalArgumentException naming what is wrong with it */
    static Command parse(Buffer payload) {
        Fields fields = Fields.parse(payload);
        return switch (fields.get("type", String.class)) {
            case "call" -> new Call();
            case "acknowledged" -> new Acknowledged(fields.id("incident"));
            case "request" -> new Request(fields.id("id"), fields.choice("task", Task.class), fields.id("hello"));
            default -> throw new IllegalArgumentException("a command's type is call, acknowledged or request");
        };
    }
}
