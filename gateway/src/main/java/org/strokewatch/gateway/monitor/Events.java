package org.strokewatch.gateway.monitor;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.clock.Clock;
import org.strokewatch.gateway.clock.Moment;
import org.strokewatch.gateway.fault.Fault;
import org.strokewatch.gateway.fault.Faults;
import org.strokewatch.gateway.incident.Incident;
import org.strokewatch.gateway.incident.Incident.Actor;
import org.strokewatch.gateway.incident.Incident.CheckResult;
import org.strokewatch.gateway.incident.Incident.Finding;
import org.strokewatch.gateway.incident.Incident.Kind;
import org.strokewatch.gateway.incident.Incident.State;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Labels;

/** Writes incidents and faults as the events of docs/mqtt.md, and reads an incident back from its last event. */
final class Events {
    private final Clock clock;
    /** For each incident from before the restart, whether the clock that dated it was trusted. */
    private final Map<String, Boolean> restored = new HashMap<>();

    Events(Clock clock) {
        this.clock = clock;
    }

    Event of(Incident incident) {
        Finding finding = incident.finding();
        JsonObject details = new JsonObject()
                .put("since", finding.since().on(clock).toString())
                .put(
                        "last_normal",
                        finding.lastNormal().map(at -> at.on(clock).toString()).orElse(null))
                .put("asleep", finding.asleep())
                .put("evidence", finding.evidence())
                .put("check", Labels.of(incident.check()));
        incident.by().ifPresent(by -> details.put("by", Labels.of(by)));
        incident.outcome().ifPresent(outcome -> details.put("outcome", Labels.of(outcome)));
        return event(
                incident.id(),
                incident.step(),
                Labels.of(incident.kind()),
                Labels.of(incident.state()),
                finding.side().map(Side::label).orElse(incident.kind() == Kind.TEST ? "none" : "both"),
                details);
    }

    Faults.Listener ofFaults(Consumer<Event> out) {
        return new Faults.Listener() {
            @Override
            public void raised(Fault fault) {
                out.accept(event(fault.id(), 1, Event.FAULT, "raised", sideOf(fault), describe(fault)));
            }

            @Override
            public void cleared(Fault fault) {
                out.accept(event(fault.id(), 2, Event.FAULT, "cleared", sideOf(fault), describe(fault)));
            }
        };
    }

    /**
     * Whether a restart does not take this up: a fault, which is raised afresh if its cause is still there; a test; or
     * a simulated incident, which must never sound for a real wearer.
     */
    boolean endsWithRestart(Event last) {
        return last.isFault()
                || last.kind().equals(Labels.of(Kind.TEST))
                || (flag(last.details(), "simulated") && !clock.virtual());
    }

    Event endedByRestart(Event last) {
        String state = last.isFault() ? "cleared" : Labels.of(State.RESOLVED);
        JsonObject details = last.details().copy().put("by", "restart");
        return event(last.incident(), last.step() + 1, last.kind(), state, last.side(), details);
    }

    @Nullable
    String time(OptionalDouble timeS) {
        return timeS.isEmpty()
                ? null
                : new Moment.Monotonic(timeS.getAsDouble()).on(clock).toString();
    }

    /** Only the wall clock spans a restart, so the age of such an incident is known only if that was and is right. */
    JsonObject describe(Incident incident) {
        Boolean wasTrusted = restored.get(incident.id());
        return of(incident).toJson().put("age_known", wasTrusted == null || (wasTrusted && clock.trusted()));
    }

    JsonObject describe(Fault fault) {
        return new JsonObject()
                .put("cause", Labels.of(fault.cause()))
                .put("message", fault.message())
                .put("since", new Moment.Monotonic(fault.sinceS()).on(clock).toString());
    }

    JsonObject describe(Asymmetry asymmetry) {
        Asymmetry.Angles angles = asymmetry.average();
        OptionalDouble correlation = asymmetry.correlation();
        return new JsonObject()
                .put("time", new Moment.Monotonic(asymmetry.endS()).on(clock).toString())
                .put("weak_side", asymmetry.weakSide().map(Side::label).orElse(null))
                .put("correlation", correlation.isPresent() ? rounded(correlation.getAsDouble()) : null)
                .put("xy_deg", rounded(angles.xyDeg()))
                .put("yz_deg", rounded(angles.yzDeg()))
                .put("zx_deg", rounded(angles.zxDeg()));
    }

    private static Double rounded(double value) {
        return Math.round(value * 100) / 100.0;
    }

    static String sideOf(Fault fault) {
        return fault.side().map(Side::label).orElse("none");
    }

    /** Whatever cannot be understood is read as a call for help that is still sounding, never as nothing. */
    Incident takeUp(Event event) {
        restored.put(event.incident(), event.clockTrusted());
        JsonObject details = event.details();
        Finding finding = new Finding(
                Labels.parse(Kind.class, event.kind()).orElse(Kind.SOS),
                Labels.parse(Side.class, event.side()),
                moment(details, "since").orElse(new Moment.Wall(event.time())),
                moment(details, "last_normal"),
                flag(details, "asleep"),
                text(details, "evidence"));
        return new Incident(
                event.incident(),
                event.step(),
                Labels.parse(State.class, event.state()).orElse(State.ALARM),
                finding,
                Labels.parse(CheckResult.class, text(details, "check")).orElse(CheckResult.INTERRUPTED),
                Labels.parse(Actor.class, text(details, "by")),
                Optional.empty());
    }

    private static Optional<Moment> moment(JsonObject details, String name) {
        try {
            return Optional.of(new Moment.Wall(Instant.parse(text(details, name))));
        } catch (DateTimeParseException absentOrDamaged) {
            return Optional.empty();
        }
    }

    private static String text(JsonObject details, String name) {
        return details.getValue(name) instanceof String text ? text : "";
    }

    private static boolean flag(JsonObject details, String name) {
        return Boolean.TRUE.equals(details.getValue(name));
    }

    /** The id follows from the step, so an alarm that is raised again after a power cut is still one event. */
    private Event event(String incident, int step, String kind, String state, String side, JsonObject details) {
        if (clock.virtual()) {
            details.put("simulated", true);
        }
        Instant time = clock.wall().truncatedTo(ChronoUnit.MILLIS);
        String id = incident + "-" + step + "-" + state;
        return new Event(id, incident, step, kind, state, side, time, clock.trusted(), details);
    }
}
