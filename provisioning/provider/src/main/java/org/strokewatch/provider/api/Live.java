package org.strokewatch.provider.api;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.strokewatch.messages.Event;
import org.strokewatch.provider.database.Changes;
import org.strokewatch.provider.homes.Hearing;
import org.strokewatch.provider.incidents.Incident;

/**
 * The stream of open incidents, faults apart, as server-sent events. A reader gets all of them once and then only what
 * changed, so an alarm costs each reader a kilobyte however many are open. One look at the database serves all readers.
 * Every event, the heartbeat too, follows an answer of the database: a copy that has lost it falls silent, and the
 * console says so. Event loop only.
 */
final class Live {
    private static final long HEARTBEAT_MS = 1_000;

    /** So often, incidents are read even with no word of a change, and readers' credentials are checked again. */
    private static final int THOROUGH_EVERY = 5;

    private static final int MAX_READERS = 256;

    /** Room for incidents that open between the count and the list. */
    private static final int SLACK = 50;

    private static final String COUNT = "SELECT COUNT(*) FROM incident WHERE closed_ms IS NULL AND kind <> 'fault'";

    private final Services services;
    private final Routes routes;
    private final Hearing hearing;

    /** Each reader, and whether it has had every event since it was last sent the whole list. */
    private final Map<RoutingContext, Boolean> readers = new LinkedHashMap<>();

    private Map<String, Incident> open = Map.of();
    private boolean looking;
    private boolean stale;
    private long beats;

    Live(Vertx vertx, Services services, Routes routes) {
        this.services = services;
        this.routes = routes;
        hearing = new Hearing(services.database());
        Context context = vertx.getOrCreateContext();
        services.database().changes().listen(Changes.INCIDENTS, () -> context.runOnContext(changed -> reread()));
        vertx.setPeriodic(HEARTBEAT_MS, id -> beat());
    }

    int readers() {
        return readers.size();
    }

    Future<Void> add(Call call) {
        if (readers.size() >= MAX_READERS) {
            throw new Refusal(503, "This copy has " + MAX_READERS + " live readers already.");
        }
        RoutingContext reader = call.request();
        reader.response().setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream");
        readers.put(reader, false);
        reread();
        return Future.succeededFuture();
    }

    private void beat() {
        readers.keySet().removeIf(reader -> reader.response().closed());
        if (++beats % THOROUGH_EVERY == 0) {
            stale = true;
            List.copyOf(readers.keySet()).forEach(this::dropIfUnknown);
        }
        look();
    }

    private void dropIfUnknown(RoutingContext reader) {
        routes.caller(reader).onSuccess(caller -> {
            if (caller.isEmpty()) {
                readers.remove(reader);
                reader.request().connection().close();
            }
        });
    }

    private void reread() {
        stale = true;
        look();
    }

    /** One look at a time. Changes that come meanwhile share the next. */
    private void look() {
        if (looking || readers.isEmpty()) {
            return;
        }
        looking = true;
        Future<Map<String, Incident>> incidents = stale ? read() : Future.succeededFuture(open);
        stale = false;
        Future<Hearing.State> heard = hearing.state();
        Future.join(incidents, heard).onComplete(both -> {
            looking = false;
            if (both.failed()) {
                stale = true;
                return;
            }
            tell(incidents.result(), heard.result());
            if (stale) {
                look();
            }
        });
    }

    private Future<Map<String, Incident>> read() {
        return services.database()
                .read(sql -> sql.count(COUNT))
                .compose(count -> services.incidents().open(count.intValue() + SLACK))
                .map(found -> found.stream()
                        .filter(incident -> !incident.kind().equals(Event.FAULT))
                        .collect(Collectors.toMap(Incident::id, each -> each, (a, b) -> a, LinkedHashMap::new)));
    }

    private void tell(Map<String, Incident> now, Hearing.State heard) {
        Map<String, Incident> before = open;
        open = now;
        String difference = event(false, before, heard);
        readers.replaceAll((reader, inStep) -> {
            HttpServerResponse response = reader.response();
            if (response.closed() || response.writeQueueFull()) {
                return false;
            }
            response.write(inStep ? difference : event(true, Map.of(), heard));
            return true;
        });
    }

    private String event(boolean reset, Map<String, Incident> before, Hearing.State heard) {
        List<JsonObject> changed = open.values().stream()
                .filter(incident -> !incident.equals(before.get(incident.id())))
                .map(IncidentRoutes::json)
                .toList();
        JsonObject event = new JsonObject()
                .put("now_ms", services.database().now())
                .put("reset", reset)
                .put("changed", changed)
                .put(
                        "gone",
                        before.keySet().stream()
                                .filter(id -> !open.containsKey(id))
                                .toList())
                .put("broker_up", services.broker().isUp())
                .put(
                        "hearing",
                        new JsonObject()
                                .put("up", heard.up())
                                .put("since_ms", heard.sinceMs())
                                .put("until_ms", heard.untilMs())
                                .put("gap_from_ms", heard.gapFromMs()));
        return "data: " + event.encode() + "\n\n";
    }
}
