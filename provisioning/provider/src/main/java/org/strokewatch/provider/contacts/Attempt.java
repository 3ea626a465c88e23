package org.strokewatch.provider.contacts;

import io.vertx.core.json.JsonObject;
import org.strokewatch.provider.incidents.Incident;

/**
 * One claimed try at a delivery, with all that is needed to send it.
 *
 * @param id the delivery's
 * @param number from 1
 * @param status the home's latest, for its language, time zone and emergency number
 * @param token for the link that acknowledges
 */
record Attempt(
        String id,
        int number,
        int round,
        long atMs,
        Contact contact,
        Incident incident,
        JsonObject status,
        String token) {
    @Override
    public String toString() {
        return "delivery " + id + " by " + contact.channel().word() + " for " + incident.homeId();
    }
}
