package org.strokewatch.gateway.bracelet.protocol;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;

/** Keeps what bracelets tell it, for a test to read from any thread. */
public final class RecordingListener implements Bracelets.Listener {
    /** One call of {@link #sample}. */
    public record Sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {}

    /** One call of {@link #pressure}, and how far its wrist was settled then. */
    public record Pressure(Side side, double timeS, double hectopascals, boolean backlog, double settledS) {}

    private final List<Pressure> pressures = new ArrayList<>();
    private final Map<Side, Double> settledS = new EnumMap<>(Side.class);
    private final List<Sample> samples = new ArrayList<>();
    private final List<String> events = new ArrayList<>();
    private final Map<Side, Report> reports = new EnumMap<>(Side.class);
    private final Set<Thread> threads = new LinkedHashSet<>();
    private final Map<Side, String> unusable = new EnumMap<>(Side.class);
    private final List<String> verdicts = new ArrayList<>();
    private final List<Boolean> hearing = new ArrayList<>();
    private String radio = "";

    public synchronized List<Sample> samples(Side side) {
        return samples.stream().filter(sample -> sample.side() == side).toList();
    }

    public synchronized List<Pressure> pressures(Side side) {
        return pressures.stream().filter(reading -> reading.side() == side).toList();
    }

    public synchronized double settledS(Side side) {
        return settledS.getOrDefault(side, Double.NEGATIVE_INFINITY);
    }

    /** Such as "sos left" or "shown right ALARM". */
    public synchronized List<String> events() {
        return List.copyOf(events);
    }

    public synchronized Report lastReport(Side side) {
        return Objects.requireNonNull(reports.get(side));
    }

    /** "up", or the cause. */
    public synchronized String radio() {
        return radio;
    }

    /** The cause, or empty. */
    public synchronized String unusable(Side side) {
        return unusable.getOrDefault(side, "");
    }

    /** Each of "up", "down", "unusable left" and "usable left", as told. */
    public synchronized List<String> verdicts() {
        return List.copyOf(verdicts);
    }

    /** Each call of {@link #radioHears}. */
    public synchronized List<Boolean> hearing() {
        return List.copyOf(hearing);
    }

    public synchronized Set<Thread> threads() {
        return Set.copyOf(threads);
    }

    @Override
    public void radioUp() {
        told(() -> {
            radio = "up";
            verdicts.add("up");
        });
    }

    @Override
    public void radioDown(String cause) {
        told(() -> {
            radio = cause;
            verdicts.add("down");
        });
    }

    @Override
    public void radioHears(boolean hears) {
        told(() -> hearing.add(hears));
    }

    @Override
    public void unusable(Side side, String cause) {
        told(() -> {
            unusable.put(side, cause);
            verdicts.add("unusable " + side.label());
        });
    }

    @Override
    public void usable(Side side) {
        told(() -> {
            unusable.remove(side);
            verdicts.add("usable " + side.label());
        });
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        told(() -> samples.add(new Sample(side, timeS, x, y, z, vibrating)));
    }

    @Override
    public void pressure(Side side, double timeS, double hectopascals, boolean backlog) {
        told(() -> pressures.add(new Pressure(side, timeS, hectopascals, backlog, settledS(side))));
    }

    @Override
    public void settled(Side side, double timeS) {
        told(() -> settledS.put(side, timeS));
    }

    @Override
    public void report(Side side, Report report) {
        told(() -> reports.put(side, report));
    }

    @Override
    public void shown(Side side, Prompt prompt) {
        told(() -> events.add("shown " + side.label() + " " + prompt));
    }

    @Override
    public void sos(Side side, double ageS) {
        told(() -> events.add("sos " + side.label()));
    }

    @Override
    public void sosWithdrawn(Side side) {
        told(() -> events.add("withdrawn " + side.label()));
    }

    @Override
    public void ok(Side side) {
        told(() -> events.add("ok " + side.label()));
    }

    @Override
    public void malformed(Side side) {
        told(() -> events.add("malformed " + side.label()));
    }

    private synchronized void told(Runnable keep) {
        threads.add(Thread.currentThread());
        keep.run();
    }
}
