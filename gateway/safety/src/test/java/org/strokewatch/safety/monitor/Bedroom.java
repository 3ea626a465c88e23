package org.strokewatch.safety.monitor;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.safety.clock.Clock;
import org.strokewatch.safety.clock.NightHours;
import org.strokewatch.safety.clock.VirtualClock;
import org.strokewatch.safety.fault.Fault;
import org.strokewatch.safety.incident.Incident;

/** A monitor between two resting bracelets that a test can spoil, and outputs that it can read. */
final class Bedroom implements Monitor.Outputs {
    static final Report WORN = report(true, false, 80);

    final VirtualClock clock;
    final Monitor monitor;
    final MonitorSettings settings;
    final List<Told> events = new ArrayList<>();
    final List<Prompt> prompts = new ArrayList<>();
    final Map<Side, Double> rateHz = new EnumMap<>(Map.of(Side.LEFT, 25.0, Side.RIGHT, 25.0));
    final Map<Side, Double> noiseG = new EnumMap<>(Map.of(Side.LEFT, 0.004, Side.RIGHT, 0.004));
    final List<Runnable> awaitingDisk = new ArrayList<>();
    final List<Side> restarted = new ArrayList<>();
    boolean vibrating;
    boolean clockTrusted = true;
    Signal signal;
    Prompt prompt = Prompt.NONE;
    private final Random random = new Random(1);
    private int ids;

    Bedroom(String time) {
        clock = new VirtualClock(Instant.parse("2026-03-01T" + time + ":00Z"));
        NightHours night = new NightHours(LocalTime.of(22, 0), LocalTime.of(7, 0), ZoneOffset.UTC);
        settings = new MonitorSettings(DetectionSettings.defaults(), Optional.empty(), night, Set.of(Side.values()));
        Clock shown = new Clock() {
            @Override
            public double monotonicS() {
                return clock.monotonicS();
            }

            @Override
            public Instant wall() {
                return clock.wall();
            }

            @Override
            public boolean trusted() {
                return clockTrusted;
            }

            @Override
            public boolean virtual() {
                return true;
            }
        };
        monitor = new Monitor(settings, shown, () -> time + "-" + ++ids, this);
        monitor.report(Side.LEFT, WORN);
        monitor.report(Side.RIGHT, WORN);
    }

    static Report report(boolean worn, boolean charging, int battery) {
        return new Report(worn, charging, battery, OptionalDouble.of(25), "1");
    }

    Bedroom pass(double seconds) {
        for (double end = clock.monotonicS() + seconds; clock.monotonicS() < end; ) {
            double from = clock.monotonicS();
            clock.set(from + Monitor.TICK_S);
            for (Side side : Side.values()) {
                double hz = rateHz.get(side);
                double noise = noiseG.get(side);
                for (long n = (long) Math.ceil(from * hz); n < clock.monotonicS() * hz; n++) {
                    double x = noise * random.nextGaussian();
                    monitor.sample(side, n / hz, x, x, 1 + x, vibrating);
                }
            }
            monitor.tick();
        }
        return this;
    }

    /** Lets a simulated wearer live in place of the resting bracelets, whose own clock is this far ahead. */
    Bedroom live(Wearer wearer, double aheadS, double untilS) {
        while (clock.monotonicS() < untilS) {
            clock.set(clock.monotonicS() + Monitor.TICK_S);
            wearer.liveUntil(
                    clock.monotonicS() + aheadS,
                    (side, t, x, y, z, motor) -> monitor.sample(side, t - aheadS, x, y, z, motor));
            monitor.tick();
        }
        return this;
    }

    String state() {
        return Told.label(monitor.watch().mode());
    }

    List<String> faults() {
        return monitor.watch().faults().stream()
                .map(fault -> Told.of(fault, ""))
                .map(fault -> fault.kind() + " " + fault.side())
                .toList();
    }

    List<String> sent() {
        return events.stream().map(event -> event.kind() + " " + event.state()).toList();
    }

    @Override
    public void step(Incident incident) {
        events.add(Told.of(incident));
    }

    @Override
    public void raised(Fault fault) {
        events.add(Told.of(fault, "raised"));
    }

    @Override
    public void cleared(Fault fault) {
        events.add(Told.of(fault, "cleared"));
    }

    @Override
    public void whenWritten(Runnable task) {
        awaitingDisk.add(task);
    }

    @Override
    public void restart(Side side) {
        restarted.add(side);
    }

    @Override
    public void signal(Signal next) {
        signal = next;
    }

    @Override
    public void prompt(Prompt next) {
        prompt = next;
        prompts.add(next);
    }
}
