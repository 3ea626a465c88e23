package org.strokewatch.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.strokewatch.cli.fuzz.Target.require;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.messages.Change;
import org.strokewatch.messages.Command;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.RemoteKeys;

/** What a gateway reads from its broker is refused with a line that is safe to log, or else it can be used. */
final class ToGateway {
    private ToGateway() {}

    static List<byte[]> seeds() {
        JsonObject wearer =
                JsonObject.of("wearer.night_starts", "22:30", "wearer.time_zone", "Europe/Madrid", "wearer.name", "A");
        JsonObject broker = JsonObject.of("broker.url", "mqtts://localhost:8883", "broker.password", null);
        return Stream.of(
                        new Command.Call().toJson(),
                        new Command.Acknowledged("i1").toJson(),
                        new Command.Request("r1", Command.Task.DIAGNOSTICS, "h1").toJson(),
                        new Receipt(List.of("e1", "e2")).toJson(),
                        Change.message(List.of(new Change("c1", 2, wearer))),
                        Change.message(List.of(new Change("c2", 3, broker))),
                        Change.message(
                                List.of(new Change("c3", 4, JsonObject.of("bracelets.left", "C4:7F:51:0A:12:EE")))))
                .map(json -> json.encode().getBytes(UTF_8))
                .toList();
    }

    static void take(byte[] bytes) {
        Buffer payload = Buffer.buffer(bytes);
        read(payload, Command::parse)
                .forEach(command -> require(
                        Command.parse(command.toJson().toBuffer()).equals(command),
                        "a command changes when it is written"));
        read(payload, Receipt::parse);
        read(payload, Change::parse).flatMap(List::stream).forEach(change -> read(change, ToGateway::apply));
    }

    private static Change apply(Change change) {
        RemoteKeys.withoutSecrets(change.values());
        RemoteKeys.check(change.values());
        Map<String, Object> values = new HashMap<>(change.values().getMap());
        values.values().removeIf(Objects::isNull);
        Config config;
        try {
            config = Config.defaults().with(values, key -> "remote configuration");
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        try {
            SettingFiles.use(config);
        } catch (IllegalArgumentException e) {
            throw new AssertionError("A change is taken that cannot be used", e);
        }
        return change;
    }

    private static <A, T> Stream<T> read(A message, Function<A, T> parser) {
        try {
            return Stream.of(parser.apply(message));
        } catch (IllegalArgumentException e) {
            require(e.getMessage().chars().noneMatch(Character::isISOControl), "the refusal is not one line");
            return Stream.empty();
        }
    }
}
