package org.strokewatch.provider.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Outcome;
import org.strokewatch.messages.Report;
import org.strokewatch.provider.homes.Status;

/**
 * The fuzz target for what the provider reads from a home; it lives in this package to reach {@link Payloads}. A
 * message is refused with a line that is safe to log, or else it can be stored and read back.
 */
public final class FromHomes {
    private FromHomes() {}

    public static List<byte[]> seeds() {
        JsonObject details = JsonObject.of("since", "2026-03-01T02:00:00Z", "asleep", true, "angle", 1.5e10);
        Outcome outcome = new Outcome("c1", 2, Outcome.State.REFUSED, "why");
        return Stream.of(
                        new Event("e1", "i1", 2, "fall", "alarm", "both", Instant.EPOCH, true, details).toJson(),
                        JsonObject.of("state", "monitoring", "stroke_watch", true, "wrists", details),
                        JsonObject.of("state", "offline", "cause", "stopped"),
                        new Report.Hello("h1", 2, List.of(outcome), List.of("i1")).toJson(),
                        new Report.Result("r1", true, details).toJson())
                .map(json -> json.encode().getBytes(UTF_8))
                .toList();
    }

    public static void take(byte[] bytes) {
        Buffer payload = Buffer.buffer(bytes);
        read(() -> Payloads.event(payload))
                .or(() -> Payloads.standIn(payload, "why", 0))
                .ifPresent(event -> Event.parse(event.toJson().encode()));
        read(() -> Status.parse("home", 0, Payloads.object(payload)))
                .ifPresent(status -> new JsonObject(status.json()));
        read(() -> Report.parse(payload))
                .ifPresent(report -> new JsonObject(report.toJson().encode()));
    }

    private static <T> Optional<T> read(Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (IllegalArgumentException e) {
            if (e.getMessage().chars().anyMatch(Character::isISOControl)) {
                throw new AssertionError("The refusal is not one line", e);
            }
            return Optional.empty();
        }
    }
}
