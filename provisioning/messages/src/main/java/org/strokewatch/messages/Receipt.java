package org.strokewatch.messages;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The provider's word that it has stored the events, or taken the hello, with these ids. */
public record Receipt(List<String> ids) {
    /** So many ids of the gateway's own making stay well within a message's size. */
    public static final int MAX_IDS = 256;

    public Receipt {
        ids = List.copyOf(ids);
    }

    public JsonObject toJson() {
        return JsonObject.of("ids", new JsonArray(ids));
    }

    /** @throws IllegalArgumentException naming what is wrong with it */
    public static Receipt parse(Buffer payload) {
        return new Receipt(Fields.parse(payload).list("ids", MAX_IDS, Fields::asId));
    }
}
