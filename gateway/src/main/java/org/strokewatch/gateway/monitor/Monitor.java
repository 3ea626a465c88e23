package org.strokewatch.gateway.monitor;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.gateway.annunciator.Signal;
import org.strokewatch.gateway.bracelet.Bracelets;
import org.strokewatch.gateway.bracelet.Prompt;
import org.strokewatch.gateway.bracelet.Report;
import org.strokewatch.gateway.clock.Clock;
import org.strokewatch.gateway.fault.Cause;
import org.strokewatch.gateway.fault.Fault;
import org.strokewatch.gateway.fault.Faults;
import org.strokewatch.gateway.incident.Answers;
import org.strokewatch.gateway.incident.Incident.Actor;
import org.strokewatch.gateway.incident.Incident.Outcome;
import org.strokewatch.gateway.incident.Incident.State;
import org.strokewatch.gateway.incident.Incidents;
import org.strokewatch.messages.Event;

/**
 * The gateway's one state: samples go to the detector, suspicions to the incidents, trouble to the faults, and every
 * output follows from those. It does no I/O and has no thread; all calls come on the event loop.
 */
public final class Monitor implements Bracelets.Listener {
    /** How often {@link #tick} is to be called. */
    public static final double TICK_S = 0.5;

    /** How long a detector that threw must run again before its fault ends. */
    private static final double DETECTOR_PROBATION_S = 30;

    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final List<Side> SIDES = List.of(Side.values());
    private static final List<Cause> WRIST_CAUSES =
            List.of(Cause.NOT_WORN, Cause.CHARGING, Cause.STUCK_SENSOR, Cause.WRONG_RATE, Cause.LOW_BATTERY);

    /** What the monitor drives. Signals and prompts come only when they change. */
    public interface Outputs {
        void event(Event event);

        void signal(Signal signal);

        void prompt(Prompt prompt);

        /** Runs a task once the events so far are on disk, or the disk's failure has been told to the monitor. */
        default void whenWritten(Runnable task) {
            task.run();
        }
    }

    private MonitorSettings settings;
    private final Clock clock;
    private final Outputs outputs;
    private final Events events;
    private final Answers answers = new Answers();
    private final Incidents incidents;
    private final Faults faults;
    private final Wrist left = new Wrist();
    private final Wrist right = new Wrist();
    private final Bedtime bedtime = new Bedtime();
    private final Detectors detectors;
    private double detectorFailedS = Double.NEGATIVE_INFINITY;
    private boolean dataFlowing;
    private Prompt prompt = Prompt.NONE;
    private @Nullable Signal signal;

    /** @param ids gives each incident and fault an id that no other has, on any gateway */
    public Monitor(MonitorSettings settings, Clock clock, Supplier<String> ids, Outputs outputs) {
        this.settings = settings;
        this.clock = clock;
        this.outputs = outputs;
        events = new Events(clock);
        incidents = new Incidents(answers, ids, incident -> outputs.event(events.of(incident)));
        faults = new Faults(ids, new Faults.Listener() {
            @Override
            public void raised(Fault fault) {
                outputs.event(events.raised(fault));
            }

            @Override
            public void cleared(Fault fault) {
                outputs.event(events.cleared(fault));
            }
        });
        answers.weakArm(settings.weakArm());
        detectors = new Detectors(settings.detection(), new Findings());
    }

    /** Sets who hears the settled samples, minutes and asymmetry. */
    public void history(History history) {
        detectors.history(history);
    }

    /** Takes up what was open when the gateway last stopped, given the last event of each. */
    public void restore(List<Event> open) {
        for (Event event : open) {
            if (event.kind().equals(Event.FAULT) || (Events.isSimulated(event) && !clock.virtual())) {
                outputs.event(events.endedByRestart(event));
            } else {
                incidents.restore(Events.incident(event), clock.monotonicS());
            }
        }
        tick();
    }

    /** Goes on with other settings for checks and faults. The detector is left as it is. */
    public void configure(MonitorSettings next) {
        settings = next;
        detectors.configure(next.detection());
        SIDES.stream().filter(side -> !next.paired().contains(side)).forEach(detectors::unpaired);
        answers.weakArm(next.weakArm());
    }

    /** Starts the detector afresh between two samples, with the present settings and this profile. */
    public void adopt(Profile profile) {
        detectors.adopt(profile);
    }

    /** What the bracelets should be showing. */
    public Prompt prompt() {
        return prompt;
    }

    /** The profile, with all that has been learned of the wearer by now. */
    public Profile profile() {
        return detectors.profile();
    }

    /** Runs the timers and brings every output up to date. */
    public void tick() {
        double nowS = clock.monotonicS();
        boolean anyWatched = left.isWatched(nowS) || right.isWatched(nowS);
        if (dataFlowing && !anyWatched) {
            detectors.liveStopped();
        }
        dataFlowing = anyWatched;
        answers.walking(anyWatched ? detectors.walkingS() : 0);
        incidents.tick(nowS);
        detectors.tick(incidents.anyIn(State.ALARM) || incidents.anyIn(State.ACKNOWLEDGED), nowS);
        updateFaults(nowS);
        drive(nowS);
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        if (wrist(side).sample(timeS, x, y, z, vibrating)) {
            answers.sample(side, timeS, x, y, z);
            detectors.live(side, timeS, x, y, z);
        }
    }

    @Override
    public void backlog(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        if (!vibrating && !wrist(side).isStuck()) {
            detectors.late(side, timeS, x, y, z);
        }
    }

    @Override
    public void settled(Side side, double timeS) {
        detectors.settled(side, timeS, clock.monotonicS());
    }

    @Override
    public void radioUp() {
        faultEnded(Cause.BLUETOOTH_DOWN);
    }

    @Override
    public void radioDown(String cause) {
        faultBegan(Cause.BLUETOOTH_DOWN, cause);
    }

    @Override
    public void report(Side side, Report report) {
        wrist(side).report(report);
    }

    @Override
    public void shown(Side side, Prompt shown) {
        if (shown == prompt) {
            answers.shown(side, shown, clock.monotonicS());
        }
    }

    @Override
    public void sos(Side side, double ageS) {
        incidents.sos(side, ageS, clock.monotonicS());
        drive(clock.monotonicS());
    }

    /** Without a disk, the bracelet is the only safe place for an SOS until a person has acknowledged it. */
    @Override
    public void whenSosIsSafe(Runnable task) {
        outputs.whenWritten(() -> {
            if (!faults.holds(Cause.STORAGE_FAILING) || !incidents.sosSounding()) {
                task.run();
            }
        });
    }

    @Override
    public void ok(Side side) {
        answers.ok(clock.monotonicS());
    }

    @Override
    public void malformed(Side side) {
        wrist(side).malformed();
    }

    /** Silences what is sounding: the alarms if there are any, or else the faults. */
    public void acknowledge(Actor by) {
        double nowS = clock.monotonicS();
        if (!incidents.acknowledge(by, nowS) && signal == Signal.FAULT) {
            faults.hush(settings.night().includeNow(clock), nowS);
        }
        drive(nowS);
    }

    /** Ends the alarms that have been acknowledged, and says whether there were any. */
    public boolean resolve(Actor by, Outcome outcome) {
        boolean any = incidents.resolve(by, outcome, clock.monotonicS());
        drive(clock.monotonicS());
        return any;
    }

    /** Notes a fault of the gateway's own parts. */
    public void faultBegan(Cause cause, String detail) {
        faults.begin(cause, detail, clock.monotonicS());
    }

    public void faultEnded(Cause cause) {
        faults.end(cause);
    }

    /** The monitor's part of the status in docs/mqtt.md. */
    public JsonObject status() {
        tick();
        double nowS = clock.monotonicS();
        JsonArray open = new JsonArray();
        incidents.open().forEach(incident -> open.add(events.of(incident).toJson()));
        JsonArray held = new JsonArray();
        faults.all().forEach(fault -> held.add(events.describe(fault).put("side", Events.sideOf(fault))));
        return new JsonObject()
                .put("state", stateOf(signalAt(nowS)))
                .put("stroke_watch", left.isWatched(nowS) && right.isWatched(nowS))
                .put("asleep", dataFlowing && detectors.asleep())
                .put("away", isAway(nowS))
                .put("wrists", new JsonObject().put("left", left.status(nowS)).put("right", right.status(nowS)))
                .put("asymmetry", detectors.asymmetry().map(events::describe).orElse(null))
                .put("incidents", open)
                .put("faults", held);
    }

    private void updateFaults(double nowS) {
        if (nowS - detectorFailedS > DETECTOR_PROBATION_S) {
            faults.end(Cause.DETECTOR_FAILING);
        }
        boolean radioUp = !faults.holds(Cause.BLUETOOTH_DOWN);
        for (Side side : SIDES) {
            boolean paired = settings.paired().contains(side);
            boolean lost = paired && radioUp && wrist(side).has(Cause.OUT_OF_REACH, nowS);
            faults.set(Cause.NOT_PAIRED, side, !paired, false, nowS);
            faults.set(Cause.OUT_OF_REACH, side, lost, bedtime.settled(), nowS);
            for (Cause cause : WRIST_CAUSES) {
                // Charging is what people do on waking.
                boolean asleep = cause == Cause.NOT_WORN ? bedtime.settled() : bedtime.lastSeenAsleep();
                faults.set(cause, side, wrist(side).has(cause, nowS), asleep, nowS);
            }
        }
        if (dataFlowing) {
            bedtime.see(detectors.asleep(), nowS);
        }
        if (bothOutOfReach(nowS)) {
            faults.away();
        }
        faults.tick(nowS);
    }

    /** One bracelet out of reach is broken or left behind; both have gone out with the wearer. */
    private boolean bothOutOfReach(double nowS) {
        return !left.isFresh(nowS) && !right.isFresh(nowS);
    }

    private boolean isAway(double nowS) {
        return bothOutOfReach(nowS)
                && !faults.holds(Cause.BLUETOOTH_DOWN)
                && settings.paired().containsAll(SIDES)
                && !bedtime.settled()
                && !settings.night().includeNow(clock);
    }

    private void drive(double nowS) {
        Signal nextSignal = signalAt(nowS);
        if (nextSignal != signal) {
            signal = nextSignal;
            outputs.signal(nextSignal);
        }
        Prompt nextPrompt = incidents.prompt(nowS);
        if (nextPrompt != prompt) {
            prompt = nextPrompt;
            answers.prompted(nextPrompt);
            outputs.prompt(nextPrompt);
        }
    }

    private Signal signalAt(double nowS) {
        if (incidents.anyIn(State.ALARM)) {
            return Signal.ALARM;
        }
        if (incidents.anyIn(State.ACKNOWLEDGED)) {
            return Signal.ACKNOWLEDGED;
        }
        if (incidents.anyIn(State.CHECKING)) {
            return Signal.CHECKING;
        }
        if (faults.all().isEmpty() && left.isWatched(nowS) && right.isWatched(nowS)) {
            return Signal.MONITORING;
        }
        return faults.sounding(settings.night().includeNow(clock), nowS) ? Signal.FAULT : Signal.QUIET_FAULT;
    }

    private static String stateOf(Signal signal) {
        return switch (signal) {
            case ALARM, ACKNOWLEDGED -> "alarm";
            case CHECKING -> "checking";
            case FAULT, QUIET_FAULT -> "fault";
            case MONITORING -> "monitoring";
        };
    }

    private Wrist wrist(Side side) {
        return side == Side.LEFT ? left : right;
    }

    private final class Findings implements Detectors.Listener {
        @Override
        public void suspicion(Suspicion suspicion, boolean armSuspect) {
            incidents.suspect(suspicion, armSuspect, clock.monotonicS());
            drive(clock.monotonicS());
        }

        @Override
        public void activity(Side side, Activity activity) {
            wrist(side).activity(activity);
        }

        @Override
        public void failed(RuntimeException cause) {
            if (!faults.holds(Cause.DETECTOR_FAILING)) {
                LOG.error("The detector failed", cause);
            }
            detectorFailedS = clock.monotonicS();
            faultBegan(Cause.DETECTOR_FAILING, cause.toString());
        }
    }
}
