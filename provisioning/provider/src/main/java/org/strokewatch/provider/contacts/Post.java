package org.strokewatch.provider.contacts;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.Map;
import org.strokewatch.messages.Endpoint;
import org.strokewatch.provider.incidents.Incident;

/** A request to ntfy or a webhook. A home's words stand only in its JSON, never in a header or the URL. */
record Post(URI url, Map<String, String> headers, String json) {
    private static final int VERSION = 1;

    /** ntfy's highest priority, for alarms. Silences and tests each go a step lower. */
    private static final int URGENT = 5;

    /** ntfy takes JSON at the server's root alone, with the topic inside (docs.ntfy.sh/publish, "Publish as JSON"). */
    static Post ntfy(Attempt attempt, Notice notice, String link) {
        Contact contact = attempt.contact();
        int topicAt = contact.address().lastIndexOf('/') + 1;
        JsonObject button =
                JsonObject.of("action", "view", "label", notice.words().say("respond"), "url", link);
        JsonObject message = new JsonObject()
                .put("topic", contact.address().substring(topicAt))
                .put("title", notice.subject())
                .put("message", notice.body(link))
                .put("priority", URGENT - Escalations.urgency(attempt.incident()))
                .put("click", link)
                .put("actions", JsonArray.of(button));
        return new Post(
                URI.create(contact.address().substring(0, topicAt)),
                contact.secret().isEmpty()
                        ? Map.of("Strokewatch-Id", attempt.id())
                        : Map.of("Strokewatch-Id", attempt.id(), "Authorization", "Bearer " + contact.secret()),
                message.encode());
    }

    static Post webhook(Attempt attempt, Notice notice, String link) {
        Incident incident = attempt.incident();
        String json = new JsonObject()
                .put("version", VERSION)
                .put("id", attempt.id())
                .put("home", JsonObject.of("id", incident.homeId(), "name", incident.homeName()))
                .put("incident", incident.id())
                .put("kind", incident.kind())
                .put("side", incident.side())
                .put("test", incident.test())
                .put("simulated", incident.simulated())
                .put("sounding", incident.soundings())
                .put("round", attempt.round())
                .put("event", incident.latest())
                .put("language", notice.words().language())
                .put("subject", notice.subject())
                .put("text", notice.body(link))
                .put("acknowledge_url", link)
                .encode();
        String timestamp = Long.toString(attempt.atMs() / 1_000);
        String signature = "v1=" + Tokens.sign(attempt.contact().secret(), timestamp + "." + json);
        return new Post(
                URI.create(attempt.contact().address()),
                Map.of(
                        "Strokewatch-Id",
                        attempt.id(),
                        "Strokewatch-Timestamp",
                        timestamp,
                        "Strokewatch-Signature",
                        signature),
                json);
    }

    @Override
    public String toString() {
        return "post to " + Endpoint.of(url).host();
    }
}
