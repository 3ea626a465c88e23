package org.strokewatch.provider.contacts;

import io.vertx.core.json.JsonObject;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.strokewatch.provider.incidents.Incident;

/**
 * An incident in a contact's words: who, what, since when and what to do. Any field from the home may be missing or
 * nonsense, and the message must go all the same. The limits keep it within ntfy's 4,096 bytes.
 */
final class Notice {
    private static final int MAX_NAME = 100;
    private static final int MAX_EVIDENCE = 300;
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d[\\d -]{1,19}");

    private final Incident incident;
    private final JsonObject status;
    private final Words words;
    private final String kind;

    Notice(Incident incident, JsonObject status) {
        this.incident = incident;
        this.status = status;
        words = Words.of(status);
        kind = words.has("kind." + incident.kind()) ? incident.kind() : "other";
    }

    Words words() {
        return words;
    }

    /** One line. What it is comes before the name, so that no name can pose as it. */
    String subject() {
        String what = words.say("kind." + kind, Text.line(incident.homeName(), MAX_NAME));
        return incident.simulated() ? words.say("simulated.subject", what) : what;
    }

    /** Paragraphs of one line each, the most needed first. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(incident.simulated() ? words.say("simulated") : words.say("advice." + kind, emergency()));
        addIfKnown(lines, kind + "." + incident.side());
        addIfKnown(lines, "check." + Text.line(incident.latest().getValue("check"), MAX_NAME));
        time("since").ifPresent(time -> lines.add(words.say(kind.equals(Incident.SILENT) ? "heard" : "since", time)));
        time("last_normal").ifPresent(time -> lines.add(words.say("last_normal", time)));
        if (incident.soundings() > 1) {
            lines.add(words.say("again"));
        }
        String evidence = Text.line(incident.latest().getValue("evidence"), MAX_EVIDENCE);
        if (!evidence.isEmpty()) {
            lines.add(words.say("evidence", evidence));
        }
        return lines;
    }

    String body(String link) {
        return String.join("\n\n", lines()) + "\n\n" + words.say("link") + "\n" + link + "\n";
    }

    private void addIfKnown(List<String> lines, String key) {
        if (words.has(key)) {
            lines.add(words.say(key));
        }
    }

    private String emergency() {
        return status.getValue("emergency_number") instanceof String number
                        && NUMBER.matcher(number).matches()
                ? words.say("emergency.number", number)
                : words.say("emergency");
    }

    /**
     * A gateway whose clock is not set still knows how long ago a thing was. Counted back from when the provider had
     * the news, that gives the latest that it can have been.
     */
    private Optional<String> time(String field) {
        JsonObject event = incident.latest();
        try {
            Instant then = Instant.parse(Text.line(event.getValue(field), MAX_NAME));
            if (!Boolean.FALSE.equals(event.getValue("clock_trusted"))) {
                return Optional.of(format(then));
            }
            Duration ago = Duration.between(then, Instant.parse(Text.line(event.getValue("time"), MAX_NAME)));
            Instant latest = Instant.ofEpochMilli(incident.updatedMs()).minus(ago);
            return Optional.of(words.say("or_earlier", format(latest)));
        } catch (DateTimeException | ArithmeticException absentOrNonsense) {
            return Optional.empty();
        }
    }

    private String format(Instant time) {
        return DateTimeFormatter.ofPattern(words.say("time_format"), Locale.forLanguageTag(words.language()))
                .format(time.atZone(zone()));
    }

    private ZoneId zone() {
        try {
            return ZoneId.of(Text.line(status.getValue("time_zone"), MAX_NAME));
        } catch (DateTimeException unknown) {
            return ZoneId.of("UTC");
        }
    }
}
