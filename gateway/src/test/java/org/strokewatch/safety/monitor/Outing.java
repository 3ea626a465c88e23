package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.gateway.status.Narrator;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;

/** A simulated wearer whose bracelets reach the detectors through {@link Air}, and a monitor beside them. */
final class Outing implements Bracelets.Listener, Detectors.Listener, History {
    final Air left;
    final Air right;
    final Narrator home = new Narrator("12:00");
    /** What a plain detector finds when it is given every sample. */
    final List<Suspicion> unbroken = new ArrayList<>();

    final List<Suspicion> raised = new ArrayList<>();
    final List<Double> raisedAtS = new ArrayList<>();
    final List<Long> minutes = new ArrayList<>();
    final List<List<Double>> settledTimes = List.of(new ArrayList<>(), new ArrayList<>());
    /** What a plain detector finds in the settled samples, whose times are the gateway's estimates. */
    final List<Suspicion> ofSettled = new ArrayList<>();

    private final List<List<double[]>> motion = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<List<double[]>> settled = List.of(new ArrayList<>(), new ArrayList<>());
    private final Detection overSettled = new Detection(DetectionSettings.defaults(), this::ofSettled);
    private final Detection whole = new Detection(DetectionSettings.defaults(), this::ofUnbroken);
    private final Detectors detectors = new Detectors(DetectionSettings.defaults(), this);
    private long steps;
    private double nowS;

    Outing(Scenario scenario, long seed, double durationS) {
        new Wearer(scenario, seed).liveUntil(durationS + 1, (side, timeS, x, y, z, vibrating) -> {
            List<double[]> samples = motion.get(side.ordinal());
            double[] g = {asSent(x), asSent(y), asSent(z)};
            whole.sample(side, timeOf(samples.size()), g[0], g[1], g[2]);
            samples.add(g);
        });
        left = new Air(Side.LEFT, motion.get(0), this, seed);
        right = new Air(Side.RIGHT, motion.get(1), this, seed);
        detectors.history(this);
    }

    private void ofSettled(Suspicion found) {
        ofSettled.add(Detectors.dated(found, overSettled));
    }

    private void ofUnbroken(Suspicion found) {
        unbroken.add(Detectors.dated(found, whole));
    }

    private static double asSent(double g) {
        return Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(g * 4096))) / 4096.0;
    }

    private static double timeOf(long sample) {
        return (sample + 0.5) / Wearer.RATE_HZ;
    }

    /** Asserts that from this time on the settled samples are those taken, each within 0.25 s of its true time. */
    void assertWholeFrom(double fromS, Side side) {
        List<double[]> taken = motion.get(side.ordinal());
        List<double[]> got = settled.get(side.ordinal());
        List<Double> times = settledTimes.get(side.ordinal());
        assertThat(times.get(times.size() - 1)).isGreaterThan(nowS - 10);
        int first = (int) (fromS * Wearer.RATE_HZ);
        int at = 0;
        while (times.get(at) < fromS - 0.25 || !Arrays.equals(got.get(at), taken.get(first))) {
            at++;
        }
        for (int n = first; at < got.size(); n++, at++) {
            if (!Arrays.equals(got.get(at), taken.get(n)) || Math.abs(times.get(at) - timeOf(n)) > 0.25) {
                fail("the " + side.label() + " sample of " + timeOf(n) + " s is missing or misplaced");
            }
        }
    }

    /** What a plain detector finds in every sample, if each one's time is off by up to a millisecond. */
    List<Suspicion> unbrokenButJittered() {
        List<Suspicion> found = new ArrayList<>();
        Detection plain = new Detection(DetectionSettings.defaults(), found::add);
        Random random = new Random(1);
        for (int n = 0; n < steps; n++) {
            for (Side side : Side.values()) {
                double[] g = motion.get(side.ordinal()).get(n);
                plain.sample(side, timeOf(n) + random.nextDouble(-0.001, 0.001), g[0], g[1], g[2]);
            }
        }
        return found;
    }

    Outing until(double endS) {
        for (; steps < endS * Wearer.RATE_HZ; steps++) {
            nowS = timeOf(steps);
            home.clock.set(nowS);
            left.step(nowS);
            right.step(nowS);
            if (steps % 12 == 0) {
                detectors.tick(false, nowS);
                home.monitor.tick();
            }
        }
        return this;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        detectors.live(side, timeS, x, y, z);
        home.monitor.sample(side, timeS, x, y, z, vibrating);
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        settledTimes.get(side.ordinal()).add(timeS);
        settled.get(side.ordinal()).add(new double[] {x, y, z});
        overSettled.sample(side, timeS, x, y, z);
    }

    @Override
    public void backlog(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        detectors.late(side, timeS, x, y, z);
        home.monitor.backlog(side, timeS, x, y, z, vibrating);
    }

    @Override
    public void settled(Side side, double timeS) {
        detectors.settled(side, timeS, nowS);
        home.monitor.settled(side, timeS);
    }

    @Override
    public void minute(Minute minute) {
        minutes.add(minute.startS());
    }

    @Override
    public void suspicion(Suspicion suspicion, boolean armSuspect) {
        raised.add(suspicion);
        raisedAtS.add(nowS);
    }

    @Override
    public void failed(RuntimeException cause) {
        throw cause;
    }

    @Override
    public void activity(Side side, Activity activity) {}

    @Override
    public void radioUp() {}

    @Override
    public void radioDown(String cause) {}

    @Override
    public void report(Side side, Report report) {}

    @Override
    public void shown(Side side, Prompt prompt) {}

    @Override
    public void sos(Side side, double ageS) {}

    @Override
    public void ok(Side side) {}

    @Override
    public void malformed(Side side) {}
}
