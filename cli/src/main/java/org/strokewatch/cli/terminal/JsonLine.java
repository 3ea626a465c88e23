package org.strokewatch.cli.terminal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** One flat JSON object on one line. A JSON library would take longer to load than a night takes to replay. */
public final class JsonLine {
    private final StringJoiner fields = new StringJoiner(",", "{", "}");

    public JsonLine text(String name, String value) {
        return field(name, quote(value));
    }

    public JsonLine count(String name, long value) {
        return field(name, Long.toString(value));
    }

    public JsonLine flag(String name, boolean value) {
        return field(name, Boolean.toString(value));
    }

    /** A finite number, to three decimals. */
    public JsonLine rounded(String name, double value) {
        return field(name, Double.toString(Math.round(value * 1000) / 1000.0));
    }

    public JsonLine rounded(String name, OptionalDouble value) {
        return value.isPresent() ? rounded(name, value.getAsDouble()) : field(name, "null");
    }

    public JsonLine numbers(String name, List<Double> values) {
        return field(name, values.toString().replace(" ", ""));
    }

    @Override
    public String toString() {
        return fields.toString();
    }

    private JsonLine field(String name, String json) {
        fields.add(quote(name).concat(":").concat(json));
        return this;
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder().append('"');
        for (char c : text.toCharArray()) {
            if (c == '"' || c == '\\') {
                json.append('\\').append(c);
            } else if (Character.isISOControl(c)) {
                json.append(String.format("\\u%04x", (int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
