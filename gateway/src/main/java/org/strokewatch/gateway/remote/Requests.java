package org.strokewatch.gateway.remote;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.messages.Command.Request;
import org.strokewatch.messages.Report.Result;

/**
 * Does each of the provider's requests once. The provider repeats a request until it has the result, so a repeat gets
 * the same result again. Event loop only; times are monotonic milliseconds.
 */
final class Requests {
    /** In any {@link #MEMORY_MS}. Further ones are ignored, and expire at the provider. */
    static final int LIMIT = 32;

    /** Longer than the provider repeats a request. */
    static final long MEMORY_MS = 15 * 60_000;

    private static final Logger LOG = LoggerFactory.getLogger(Requests.class);

    private record Taken(long atMs, Optional<Result> result) {}

    private final Remote.Host host;
    private final Supplier<Future<JsonObject>> diagnostics;
    private final Map<String, Taken> takenById = new LinkedHashMap<>();
    private final List<SelfTest> tests = new ArrayList<>();

    Requests(Remote.Host host, Supplier<Future<JsonObject>> diagnostics) {
        this.host = host;
        this.diagnostics = diagnostics;
    }

    /** @throws IllegalArgumentException if there have been too many */
    void take(Request request, long nowMs) {
        takenById.values().removeIf(taken -> nowMs - taken.atMs() > MEMORY_MS);
        String id = request.id();
        Taken before = takenById.get(id);
        if (before != null) {
            before.result().ifPresent(host::send);
            return;
        }
        if (takenById.size() >= LIMIT) {
            throw new IllegalArgumentException("over " + LIMIT + " requests in " + MEMORY_MS / 60_000 + " minutes");
        }
        takenById.put(id, new Taken(nowMs, Optional.empty()));
        LOG.info("The provider asks for: {}", request.task().label());
        switch (request.task()) {
            case SILENT_TEST -> tests.add(SelfTest.silent(id, host, nowMs));
            case AUDIBLE_TEST -> sound(id, nowMs);
            case DIAGNOSTICS ->
                diagnostics
                        .get()
                        .onSuccess(found -> answer(new Result(id, true, found)))
                        .onFailure(failure -> refuse(id, failure.toString()));
        }
    }

    void tick(long nowMs) {
        for (SelfTest test : List.copyOf(tests)) {
            test.result(host, nowMs).ifPresent(result -> {
                tests.remove(test);
                answer(result);
            });
        }
    }

    private void sound(String id, long nowMs) {
        if (host.isNight() || host.status().watch().asleep().orElse(false)) {
            refuse(id, "it is night in the home, or the wearer seems asleep; use the silent test");
        } else {
            SelfTest.audible(id, host, nowMs)
                    .ifPresentOrElse(tests::add, () -> refuse(id, "a check, an alarm or a test is under way"));
        }
    }

    private void refuse(String id, String reason) {
        answer(new Result(id, false, JsonObject.of("refused", reason)));
    }

    private void answer(Result result) {
        takenById.computeIfPresent(result.request(), (id, taken) -> new Taken(taken.atMs(), Optional.of(result)));
        host.send(result);
    }
}
