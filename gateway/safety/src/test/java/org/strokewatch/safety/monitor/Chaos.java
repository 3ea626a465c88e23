package org.strokewatch.safety.monitor;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.safety.clock.NightHours;
import org.strokewatch.safety.clock.VirtualClock;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.fault.Fault;
import org.strokewatch.safety.incident.Incident;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;

/**
 * A real monitor, to which everything that can happen in a home happens in a seeded, random order. It keeps its own
 * account of what the wearer and the bracelets did, for a {@link Property} to hold the monitor's outputs against.
 */
final class Chaos implements Monitor.Outputs {
    private static final int SAMPLES_PER_TICK = 6;
    private static final double LIFT_S = 6;

    /** What must hold in every run. It throws if it does not. */
    interface Property {
        /** Comes before {@link #open} takes the event in. */
        default void event(Chaos home, Told event) {}

        /** Comes after each act and each tick. */
        default void settled(Chaos home) {}
    }

    /** What can happen. A restart keeps only each open incident's last event, as the store does. */
    enum Act {
        WAIT,
        LINK,
        REPORT,
        MOTOR,
        FREEZE,
        LIFT,
        OK,
        SUSPECT,
        SOS,
        PRESS,
        HOLD,
        PAGE_ACKNOWLEDGE,
        PAGE_RESOLVE,
        PAUSE,
        TEST,
        END_TEST,
        FAULT,
        MEND,
        RESTART
    }

    /** One arm and its bracelet. Times are monotonic seconds. */
    static final class Arm {
        boolean inReach = true;
        boolean onArm = true;
        boolean vibrating;
        boolean frozen;
        Prompt showing = Prompt.NONE;
        double liftS = Double.NEGATIVE_INFINITY;
        /** When a sample last came that tells of the arm. */
        double toldS = Double.NEGATIVE_INFINITY;
        /** When such a sample last showed it moving. */
        double movedS = Double.NEGATIVE_INFINITY;
    }

    final Map<Side, Arm> arms = new EnumMap<>(Map.of(Side.LEFT, new Arm(), Side.RIGHT, new Arm()));
    /** The last event of each incident and fault that is not over. */
    final Map<String, Told> open = new LinkedHashMap<>();

    final Set<Cause> failing = EnumSet.noneOf(Cause.class);
    final List<String> story = new ArrayList<>();
    Monitor monitor;
    Signal signal;
    Act act = Act.WAIT;
    Suspicion suspicion;
    double okS = Double.NEGATIVE_INFINITY;
    double pausedUntilS = Double.NEGATIVE_INFINITY;
    double bootS;

    private final Random random;
    private final Property property;
    private final VirtualClock clock;
    private Prompt prompt = Prompt.NONE;
    private int ids;

    Chaos(long seed, Property property) {
        this.property = property;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        clock = new VirtualClock(Instant.parse("2026-03-01T00:00:00Z").plusSeconds(random.nextInt(86_400)));
        restart();
    }

    double nowS() {
        return clock.monotonicS();
    }

    /** Each run leaves out some acts, so that rare states last long enough to meet the others (swarm testing). */
    void run(int acts) {
        List<Act> possible = new ArrayList<>(List.of(Act.values()));
        possible.removeIf(each -> random.nextInt(3) == 0);
        possible.addAll(List.of(Act.WAIT, Act.WAIT, Act.WAIT, Act.MEND));
        for (int i = 0; i < acts; i++) {
            // No two acts share an instant, as on a real clock.
            clock.set(nowS() + 0.001);
            act = any(possible);
            Side side = any(List.of(Side.values()));
            story.add(nowS() + " s: " + act + " " + side);
            perform(side, arms.get(side));
            monitor.tick();
            property.settled(this);
        }
    }

    private void perform(Side side, Arm arm) {
        switch (act) {
            case WAIT -> pass(any(List.of(0.5, 0.5, 2.0, 2.0, 7.0, 7.0, 11.0, 11.0, 65.0, 125.0)));
            case LINK -> arm.inReach = !arm.inReach;
            case REPORT -> report(side, random.nextInt(3) > 0, random.nextInt(4) == 0, random.nextInt(101));
            case MOTOR -> arm.vibrating = !arm.vibrating;
            case FREEZE -> arm.frozen = !arm.frozen;
            case LIFT -> (random.nextBoolean() ? arms.values() : List.of(arm)).forEach(each -> each.liftS = nowS());
            case OK -> {
                okS = nowS();
                monitor.ok(side);
            }
            case SUSPECT -> suspect(side);
            case SOS -> monitor.sos(side, any(List.of(0.0, 300.0, Double.POSITIVE_INFINITY)));
            case PRESS -> monitor.controls().acknowledge(Actor.BUTTON);
            case HOLD -> monitor.controls().resolve(Actor.BUTTON, Outcome.UNKNOWN);
            case PAGE_ACKNOWLEDGE -> monitor.controls().acknowledge(anyId(), Actor.PAGE);
            case PAGE_RESOLVE -> monitor.controls().resolve(anyId(), Actor.PAGE, any(List.of(Outcome.values())));
            case PAUSE -> {
                int lengthS = any(List.of(0, 0, 60, 7200));
                pausedUntilS = nowS() + lengthS;
                monitor.controls().pause(Duration.ofSeconds(lengthS));
            }
            case TEST -> monitor.controls().testAlarm();
            case END_TEST -> monitor.controls().endTest(Actor.PAGE);
            case FAULT -> {
                Cause cause = any(List.of(Cause.BLUETOOTH_DOWN, Cause.STORAGE_FAILING, Cause.PROVIDER_UNREACHABLE));
                failing.add(cause);
                monitor.faultBegan(cause, "");
            }
            case MEND -> mend();
            case RESTART -> restart();
        }
    }

    private void suspect(Side side) {
        Suspicion.Kind kind = any(List.of(Suspicion.Kind.values()));
        Optional<Side> arm = kind == Suspicion.Kind.ARM_WEAKNESS ? Optional.of(side) : Optional.empty();
        suspicion = new Suspicion(kind, nowS(), arm, OptionalDouble.empty(), random.nextBoolean(), "Why.");
        monitor.findings.suspicion(suspicion, random.nextInt(5) == 0);
    }

    private void report(Side side, boolean worn, boolean charging, int battery) {
        arms.get(side).onArm = worn && !charging;
        monitor.report(
                side, new Report(worn, charging, battery, OptionalDouble.of(SAMPLES_PER_TICK / Monitor.TICK_S), "1"));
    }

    private void mend() {
        failing.forEach(monitor::faultEnded);
        failing.clear();
        arms.forEach((side, arm) -> {
            arm.inReach = true;
            arm.vibrating = false;
            arm.frozen = false;
            report(side, true, false, 90);
        });
    }

    private void restart() {
        NightHours night = new NightHours(LocalTime.of(22, 0), LocalTime.of(7, 0), ZoneOffset.UTC);
        var settings =
                new MonitorSettings(DetectionSettings.defaults(), Optional.empty(), night, Set.of(Side.values()));
        monitor = new Monitor(settings, clock, () -> "id" + ++ids, this);
        bootS = nowS();
        signal = null;
        prompt(Prompt.NONE);
        failing.clear();
        pausedUntilS = Double.NEGATIVE_INFINITY;
        arms.forEach((side, arm) -> {
            arm.toldS = Double.NEGATIVE_INFINITY;
            report(side, arm.onArm, false, 90);
        });
        open.values().removeIf(last -> last.step() == null || last.kind().equals("test"));
        monitor.restore(open.values().stream().map(Told::step).toList());
    }

    private void pass(double seconds) {
        for (long tick = Math.round(seconds / Monitor.TICK_S); tick > 0; tick--) {
            double fromS = nowS();
            clock.set(fromS + Monitor.TICK_S);
            arms.forEach((side, arm) -> {
                if (arm.inReach) {
                    stream(side, arm, fromS);
                }
            });
            monitor.tick();
            property.settled(this);
        }
    }

    private void stream(Side side, Arm arm, double fromS) {
        if (arm.showing != prompt) {
            arm.showing = prompt;
            monitor.shown(side, prompt);
        }
        for (int i = 1; i <= SAMPLES_PER_TICK; i++) {
            double timeS = fromS + i * Monitor.TICK_S / SAMPLES_PER_TICK;
            // Up in a second, held, and down in a second.
            double lifted = Math.max(0, Math.min(1, Math.min(timeS - arm.liftS, arm.liftS + LIFT_S - timeS)));
            double angle = arm.frozen ? 0 : lifted * Math.PI / 2 + 0.01 * random.nextDouble();
            if (arm.onArm && !arm.vibrating) {
                arm.toldS = timeS;
                arm.movedS = lifted > 0 && !arm.frozen ? timeS : arm.movedS;
            }
            monitor.sample(side, timeS, Math.sin(angle), 0, Math.cos(angle), arm.vibrating);
        }
    }

    private String anyId() {
        return open.isEmpty() ? "id0" : any(List.copyOf(open.keySet()));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Override
    public void step(Incident incident) {
        event(Told.of(incident));
    }

    @Override
    public void raised(Fault fault) {
        event(Told.of(fault, "raised"));
    }

    @Override
    public void cleared(Fault fault) {
        event(Told.of(fault, "cleared"));
    }

    private void event(Told event) {
        story.add(nowS() + " s:   " + event.kind() + " " + event.side() + " " + event.state());
        property.event(this, event);
        if (event.isFinal()) {
            open.remove(event.incident());
        } else {
            open.put(event.incident(), event);
        }
    }

    @Override
    public void signal(Signal next) {
        signal = next;
    }

    @Override
    public void prompt(Prompt next) {
        prompt = next;
    }
}
