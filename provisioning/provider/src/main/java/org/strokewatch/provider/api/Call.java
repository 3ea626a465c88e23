package org.strokewatch.provider.api;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.provider.accounts.Caller;

/** One request of a known caller. What is missing or malformed in it throws {@link BadInputException}. */
record Call(RoutingContext request, Caller caller) {
    private static final int DEFAULT_LIMIT = 50;
    private static final int MAX_LIMIT = 500;
    private static final int MAX_OFFSET = 10_000_000;

    String who() {
        return caller.name();
    }

    /** The {@code :id} in the path. */
    String id() {
        return request.pathParam("id");
    }

    <T> T field(String name, Class<T> type, String described) {
        Object value = request.body().asJsonObject().getValue(name);
        if (!type.isInstance(value)) {
            throw new BadInputException("the body needs '" + name + "' as " + described);
        }
        return type.cast(value);
    }

    String text(String name) {
        return field(name, String.class, "text");
    }

    boolean has(String name) {
        return request.body().asJsonObject().containsKey(name);
    }

    /** Empty if it is absent. */
    String query(String name) {
        return Objects.requireNonNullElse(request.queryParams().get(name), "");
    }

    long number(String name, long absent, long min, long max) {
        String text = query(name);
        if (text.isEmpty()) {
            return absent;
        }
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new BadInputException("'" + name + "' must be a whole number from " + min + " to " + max);
        }
        return Long.parseLong(text);
    }

    int offset() {
        return (int) number("offset", 0, 0, MAX_OFFSET);
    }

    int limit() {
        return (int) number("limit", DEFAULT_LIMIT, 1, MAX_LIMIT);
    }

    /** @param rows from the offset on, with one more than the limit if there is a next page */
    JsonObject page(List<JsonObject> rows) {
        boolean more = rows.size() > limit();
        return items(more ? rows.subList(0, limit()) : rows)
                .put("next", more ? with("offset", offset() + limit()) : null);
    }

    /** This request's path and query, with one parameter changed. */
    String with(String name, long value) {
        Map<String, String> query = new LinkedHashMap<>();
        request.queryParams().forEach(each -> query.putIfAbsent(each.getKey(), each.getValue()));
        query.put(name, String.valueOf(value));
        return query.entrySet().stream()
                .map(each -> encode(each.getKey()) + "=" + encode(each.getValue()))
                .collect(Collectors.joining("&", request.normalizedPath() + "?", ""));
    }

    static JsonObject items(List<JsonObject> rows) {
        return JsonObject.of("items", new JsonArray(rows));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
