package org.strokewatch.provider.fhir;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.strokewatch.messages.Event;
import org.strokewatch.provider.homes.Home;
import org.strokewatch.provider.incidents.Incident;

/**
 * An incident as a FHIR R4 (4.0.1) collection: the Device, the Patient, an Observation of what the sensors found, and a
 * Task for the provider's response. It holds no Condition and no clinical code, as nothing here is a diagnosis. The
 * home's fields may be of any type, and one that FHIR cannot carry is left out.
 */
public final class Fhir {
    private static final String CAVEAT =
            "An automatic alert from wrist sensors, not a diagnosis. Strokewatch is not a certified medical device.";
    private static final Map<String, String> FINDINGS = Map.of(
            "arm_weakness", "One arm seems weak: possible stroke",
            "no_movement", "No movement of either arm",
            "fall", "Possible fall",
            "sos", "Call for help",
            "test", "Test alarm",
            "fault", "Equipment fault",
            "unreadable", "An alarm whose details could not be read",
            "silent", "The gateway is not heard");
    private static final Map<String, String> SITES =
            Map.of("left", "Left arm", "right", "Right arm", "both", "Both arms");
    private static final Set<String> ABOUT_THE_DEVICE = Set.of("test", Event.FAULT, Incident.SILENT);

    private final Incident incident;
    private final Home home;
    private final JsonObject event;
    private final boolean aboutWearer;

    private Fhir(Incident incident, Home home) {
        this.incident = incident;
        this.home = home;
        event = incident.latest();
        aboutWearer = !ABOUT_THE_DEVICE.contains(incident.kind());
    }

    public static JsonObject bundle(Incident incident, Home home, long nowMs) {
        Fhir fhir = new Fhir(incident, home);
        JsonArray entries = JsonArray.of(fhir.observation(), fhir.device());
        if (fhir.aboutWearer) {
            entries.add(fhir.patient());
        }
        if (incident.alarmMs() != null) {
            entries.add(fhir.task(incident.alarmMs()));
        }
        return fhir.resource("Bundle")
                .put("type", "collection")
                .put("timestamp", instant(nowMs))
                .put("entry", entries);
    }

    private JsonObject device() {
        return entry(resource("Device")
                .put("identifier", identifier("gateway", home.id()))
                .put("type", words("Strokewatch bedside gateway with two wrist sensors")));
    }

    private JsonObject patient() {
        JsonObject patient = resource("Patient").put("identifier", identifier("wearer-in-home", home.id()));
        text(home.status().getValue("name")).ifPresent(name -> patient.put("name", JsonArray.of(words(name))));
        return entry(patient);
    }

    private JsonObject observation() {
        JsonObject observation = resource("Observation")
                .put("identifier", identifier("incident", incident.id()))
                .put("status", incident.isOpen() ? "preliminary" : "final")
                .put("code", concept("observation", "alert", "Home monitoring alert"))
                .put("subject", subject())
                .put("device", reference("Device"))
                .put("effectiveDateTime", homeTime("since").orElse(instant(incident.openedMs())))
                .put("issued", instant(incident.updatedMs()))
                .put(
                        "valueCodeableConcept",
                        concept("kind", incident.kind(), FINDINGS.getOrDefault(incident.kind(), "Other alert")));
        if (aboutWearer && SITES.containsKey(incident.side())) {
            observation.put("bodySite", words(SITES.get(incident.side())));
        }
        JsonArray notes = JsonArray.of(words(CAVEAT));
        if (Boolean.FALSE.equals(event.getValue("clock_trusted"))) {
            notes.add(words("The home's clock was not set, so its times are left out. This is dated by its arrival."));
        }
        return entry(observation.put("note", notes).put("component", components()));
    }

    private JsonArray components() {
        JsonArray all = JsonArray.of(component("state", "State in the home").put("valueString", incident.state()));
        homeTime("last_normal")
                .ifPresent(time -> all.add(component(
                                "last_normal", "Both arms last moved normally, by the sensors (not a last known well)")
                        .put("valueDateTime", time)));
        if (event.getValue("asleep") instanceof Boolean asleep) {
            all.add(component("asleep", "The wearer seemed asleep").put("valueBoolean", asleep));
        }
        addText(all, "check", "Result of the wrist check");
        addText(all, "evidence", "The detector's reason");
        addText(all, "outcome", "The household's verdict on the alarm");
        addText(all, "cause", "Cause of the fault");
        return all;
    }

    private void addText(JsonArray components, String field, String title) {
        text(event.getValue(field))
                .ifPresent(value -> components.add(component(field, title).put("valueString", value)));
    }

    private JsonObject task(long alarmMs) {
        Long takenMs = incident.acknowledgedMs();
        Long closedMs = incident.closedMs();
        String ended = takenMs == null ? "cancelled" : "completed";
        String pending = takenMs == null ? "requested" : "in-progress";
        JsonObject task = resource("Task")
                .put("status", closedMs == null ? pending : ended)
                .put("intent", "order")
                .put("description", "Respond to the alert")
                .put("focus", reference("Observation"))
                .put("for", subject())
                .put("authoredOn", instant(alarmMs));
        if (takenMs != null) {
            JsonObject period = JsonObject.of("start", instant(takenMs));
            task.put(
                    "executionPeriod",
                    closedMs == null ? period : period.put("end", instant(Math.max(takenMs, closedMs))));
        }
        text(incident.acknowledgedBy()).ifPresent(who -> task.put("owner", JsonObject.of("display", who)));
        text(incident.note()).ifPresent(note -> task.put("note", JsonArray.of(words(note))));
        return entry(task);
    }

    /** Tests and simulations carry HL7's label for test data, on each resource in case they are parted. */
    private JsonObject resource(String type) {
        JsonObject resource = JsonObject.of("resourceType", type);
        if (incident.test() || incident.simulated()) {
            JsonObject label =
                    JsonObject.of("system", "http://terminology.hl7.org/CodeSystem/v3-ActReason", "code", "HTEST");
            resource.put("meta", JsonObject.of("security", JsonArray.of(label)));
        }
        return resource;
    }

    private JsonObject entry(JsonObject resource) {
        return JsonObject.of("fullUrl", url(resource.getString("resourceType")), "resource", resource);
    }

    private JsonObject subject() {
        return reference(aboutWearer ? "Patient" : "Device");
    }

    private JsonObject reference(String type) {
        return JsonObject.of("reference", url(type));
    }

    /** The same at each export. */
    private String url(String type) {
        return "urn:uuid:" + UUID.nameUUIDFromBytes((type + "/" + incident.id()).getBytes(StandardCharsets.UTF_8));
    }

    private Optional<String> homeTime(String field) {
        if (Boolean.FALSE.equals(event.getValue("clock_trusted"))) {
            return Optional.empty();
        }
        try {
            return text(event.getValue(field))
                    .map(time -> Instant.parse(time).toString())
                    .filter(time -> time.matches("[1-9]\\d{3}-.*"));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** FHIR's strings are never empty, and hold no control character but tabs and line ends. */
    private static Optional<String> text(@Nullable Object value) {
        return value instanceof String text
                ? Optional.of(text.replaceAll("[\\p{Cc}&&[^\t\r\n]]", " ").strip())
                        .filter(kept -> !kept.isEmpty())
                : Optional.empty();
    }

    private static JsonObject component(String code, String title) {
        return JsonObject.of("code", concept("observation", code, title));
    }

    private static JsonObject concept(String system, String code, String title) {
        JsonObject coding = JsonObject.of("system", "urn:strokewatch:" + system, "code", code);
        return JsonObject.of("coding", JsonArray.of(coding), "text", title);
    }

    private static JsonArray identifier(String system, String value) {
        return JsonArray.of(JsonObject.of("system", "urn:strokewatch:" + system, "value", value));
    }

    private static JsonObject words(String text) {
        return JsonObject.of("text", text);
    }

    private static String instant(long epochMs) {
        return Instant.ofEpochMilli(epochMs).toString();
    }
}
