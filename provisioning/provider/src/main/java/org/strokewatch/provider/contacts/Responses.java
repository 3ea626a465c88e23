package org.strokewatch.provider.contacts;

import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.stream.Collectors;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;
import org.strokewatch.provider.homes.Homes;
import org.strokewatch.provider.incidents.Incident;
import org.strokewatch.provider.incidents.Incidents;
import org.strokewatch.web.Assets;
import org.strokewatch.web.Guard;

/**
 * What a contact's link leads to. Mail scanners follow links, so a GET only shows; the page's button sends the POST
 * that acknowledges. The token is all the authority, and ends when its contact is taken off the list.
 */
final class Responses {
    static final String PATH = "/respond/";

    /** No account's name holds a colon and a space, so a contact cannot pose as an operator in the audit log. */
    private static final String CONTACT = "contact: ";

    private record Holder(String name, String incidentId) {}

    private final Database database;
    private final Incidents incidents;

    Responses(Database database, Incidents incidents) {
        this.database = database;
        this.incidents = incidents;
    }

    void mount(Router router) {
        Assets assets = new Assets(Responses.class);
        router.get(PATH + "static/:file").handler(request -> assets.send(request, request.pathParam("file")));
        router.get(PATH + ":token").handler(request -> assets.send(request, "respond.html"));
        router.get(PATH + ":token/notice").handler(request -> {
            String token = request.pathParam("token");
            answer(request, database.read(sql -> holder(sql, token).map(holder -> view(sql, holder))));
        });
        router.post(PATH + ":token").handler(request -> answer(request, acknowledge(request.pathParam("token"))));
    }

    /** The token is checked by a reader, so that strangers' requests never queue among the writes. */
    private Future<Optional<JsonObject>> acknowledge(String token) {
        return database.read(sql -> holder(sql, token))
                .compose(holder -> holder.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : database.transact(sql -> {
                            incidents.acknowledge(
                                    sql,
                                    holder.get().incidentId(),
                                    CONTACT + holder.get().name());
                            return Optional.of(view(sql, holder.get()));
                        }));
    }

    private static Optional<Holder> holder(Sql sql, String token) {
        return Tokens.delivery(sql, token)
                .flatMap(id -> sql.one(
                        "SELECT c.name, d.incident_id FROM delivery d JOIN contact c ON c.id = d.contact_id"
                                + " WHERE d.id = ?",
                        row -> new Holder(row.getString(1), row.getString(2)),
                        id));
    }

    private static JsonObject view(Sql sql, Holder holder) {
        Incident incident = Incidents.one(sql, holder.incidentId()).orElseThrow();
        Notice notice = new Notice(
                incident, Homes.one(sql, incident.homeId()).orElseThrow().status());
        Words words = notice.words();
        boolean unanswered = Escalations.isUnanswered(sql, incident.id());
        return new JsonObject()
                .put("language", words.language())
                .put("subject", notice.subject())
                .put("lines", new JsonArray(notice.lines()))
                .put("unanswered", unanswered)
                .put("state", unanswered ? words.say("respond.note") : answered(incident, words))
                .put("button", words.say("respond"))
                .put("unsent", words.say("unsent"));
    }

    private static String answered(Incident incident, Words words) {
        String by = incident.acknowledgedBy();
        if (!incident.isOpen()) {
            return words.say("state.over");
        }
        if (by == null) {
            return words.say("state.home");
        }
        return by.startsWith(CONTACT)
                ? words.say("state.taken", by.substring(CONTACT.length()))
                : words.say("state.provider");
    }

    /** A bad token names no home, so its refusal is in every language. */
    private static void answer(RoutingContext request, Future<Optional<JsonObject>> view) {
        view.onFailure(request::fail).onSuccess(found -> {
            if (found.isPresent()) {
                request.json(found.get());
            } else {
                String why =
                        Words.ALL.stream().map(words -> words.say("expired")).collect(Collectors.joining("\n\n"));
                Guard.refuse(request, 410, why);
            }
        });
    }
}
