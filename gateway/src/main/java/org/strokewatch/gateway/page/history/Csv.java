package org.strokewatch.gateway.page.history;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows of RFC 4180, in which no text can become a spreadsheet's formula. An empty cell was not measured. */
record Csv(List<String> columns) {
    private static final String END = "\r\n";

    static Csv of(String columns) {
        return new Csv(List.of(columns.split(" ")));
    }

    String header() {
        return String.join(",", columns) + END;
    }

    String row(JsonObject fields) {
        return columns.stream().map(name -> cell(fields.getValue(name))).collect(Collectors.joining(",", "", END));
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value == null ? "" : value.toString();
        }
        // A spreadsheet may split at semicolons and tabs too, whatever the quotes say.
        String inert = text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@-])", "$1'");
        return inert.matches("[\\w:+.-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
