package org.strokewatch.gateway.page.setup;

import io.vertx.core.json.JsonObject;
import org.strokewatch.detection.BadInputException;

/** The body of a request, whose fields are refused with {@link BadInputException} if absent or of another type. */
record Fields(JsonObject json) {
    boolean has(String name) {
        return json.getValue(name) != null;
    }

    String text(String name) {
        if (json.getValue(name) instanceof String text) {
            return text;
        }
        throw new BadInputException(name + " must be given as text.");
    }

    int whole(String name) {
        if (json.getValue(name) instanceof Integer number) {
            return number;
        }
        throw new BadInputException(name + " must be given as a whole number.");
    }
}
