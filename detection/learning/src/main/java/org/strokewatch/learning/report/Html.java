package org.strokewatch.learning.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A piece of a page. The only way to make one is to fill a fragment of a resource, which escapes every value that is
 * not itself a piece, so a user's text stays text.
 */
public final class Html {
    static final Html NOTHING = new Html("");
    public static final Html STYLE = style(Html.class, "report.css");

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Fragments REPORT = new Fragments(Html.class, "report.html");

    /** The fragments in a resource, each after a comment that holds its name. */
    public static final class Fragments {
        private final Map<String, String> byName;

        public Fragments(Class<?> owner, String resource) {
            byName = Arrays.stream(resource(owner, resource).split("<!-- "))
                    .skip(1)
                    .map(part -> part.split(" -->\\R", 2))
                    .collect(Collectors.toMap(part -> part[0], part -> part[1].strip() + "\n"));
        }

        /** Fills a fragment's slots. A double is rounded to two decimals, and a list is joined. */
        public Html of(String fragment, Map<String, ?> values) {
            return new Html(SLOT.matcher(Objects.requireNonNull(byName.get(fragment), fragment))
                    .replaceAll(slot -> Matcher.quoteReplacement(
                            markup(Objects.requireNonNull(values.get(slot.group(1)), slot.group())))));
        }
    }

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** A style sheet, from a resource. */
    public static Html style(Class<?> owner, String resource) {
        return new Html(resource(owner, resource));
    }

    /** Fills a fragment of report.html. */
    static Html of(String fragment, Map<String, ?> values) {
        return REPORT.of(fragment, values);
    }

    /** At most two decimals, in any locale. */
    static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        return markup;
    }

    private static String markup(Object value) {
        if (value instanceof Html html) {
            return html.markup;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Html::markup).collect(Collectors.joining());
        }
        if (value instanceof Double number) {
            return number(number);
        }
        return value.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", "?");
    }

    private static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
