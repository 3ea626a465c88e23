package org.strokewatch.messages;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the fields of a message from the other end. What is wrong throws {@link IllegalArgumentException}, whose text
 * never quotes the message and so is safe to log.
 */
record Fields(JsonObject json) {
    /** Above the largest configuration message that {@link Change}'s limits allow. */
    static final int MAX_BYTES = 32 * 1024;

    private static final Pattern ID = Pattern.compile("\\P{Cc}{1,256}");

    static Fields parse(Buffer payload) {
        if (payload.length() > MAX_BYTES) {
            throw new IllegalArgumentException("a message may be " + MAX_BYTES / 1024 + " KiB at most");
        }
        try {
            return of(Json.decodeValue(payload));
        } catch (DecodeException mayQuoteAPassword) {
            throw new IllegalArgumentException("a message must be a JSON object");
        }
    }

    static Fields of(Object value) {
        if (value instanceof JsonObject object) {
            return new Fields(object);
        }
        throw new IllegalArgumentException("a JSON object is needed");
    }

    static String asId(Object value) {
        if (value instanceof String text && ID.matcher(text).matches()) {
            return text;
        }
        throw new IllegalArgumentException("an id must be one line of 1 to 256 characters");
    }

    static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    <T> T get(String name, Class<T> type) {
        Object value = json.getValue(name);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("'" + name + "' is needed, as a " + type.getSimpleName());
        }
        return type.cast(value);
    }

    String id(String name) {
        return asId(get(name, String.class));
    }

    int version() {
        int version = get("version", Integer.class);
        if (version < 0 || version > Change.MAX_VERSION) {
            throw new IllegalArgumentException("'version' must be from 0 to " + Change.MAX_VERSION);
        }
        return version;
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
        String text = get(name, String.class);
        for (E constant : type.getEnumConstants()) {
            if (label(constant).equals(text)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("'" + name + "' has a value that this release does not know");
    }

    <T> List<T> list(String name, int limit, Function<Object, T> reader) {
        JsonArray array = get(name, JsonArray.class);
        if (array.size() > limit) {
            throw new IllegalArgumentException("'" + name + "' may have " + limit + " items at most");
        }
        return IntStream.range(0, array.size())
                .mapToObj(array::getValue)
                .map(reader)
                .toList();
    }
}
