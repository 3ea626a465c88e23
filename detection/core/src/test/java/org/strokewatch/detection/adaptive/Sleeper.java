package org.strokewatch.detection.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.detection.activity.RestLevel;
import org.strokewatch.detection.signal.Direction;
import org.strokewatch.detection.signal.Second;
import org.strokewatch.detection.wrist.WristSecond;

/** Plays a made-up sleeper into a detector second by second, which is quick enough for weeks. */
final class Sleeper {
    final AdaptiveDetector detector;

    private final List<Suspicion> suspicions = new ArrayList<>();
    private final Random random = new Random(1);
    private final double[] pitchDeg = new double[2];
    private long index;

    Sleeper(DetectionSettings settings, Baseline baseline) {
        detector = new AdaptiveDetector(settings, baseline, false, suspicions::add);
    }

    Sleeper() {
        this(DetectionSettings.defaults(), Baseline.none());
    }

    /** Sleeps with arms of these strengths, 1 being full, and gives each suspicion meanwhile as its side. */
    List<String> sleep(double hours, double left, double right) {
        suspicions.clear();
        for (long end = index + Math.round(hours * 3600); index < end; ) {
            boolean turn = random.nextInt(3) == 0;
            boolean leftLeads = random.nextBoolean();
            double follows = turn ? Math.exp(-0.2 + 0.3 * random.nextGaussian()) : 0.03;
            int lengthS = turn ? 16 + random.nextInt(10) : 1 + random.nextInt(6);
            double turnDeg = (turn ? 90.0 : 8.0) / lengthS * (random.nextBoolean() ? 1 : -1);
            for (int s = 0; s < lengthS; s++) {
                second(left * (leftLeads ? 1 : follows), right * (leftLeads ? follows : 1), turnDeg);
            }
            for (int s = 20 + random.nextInt(400); s > 0; s--) {
                second(0, 0, 0);
            }
        }
        return suspicions.stream().map(Suspicion::sideLabel).toList();
    }

    /** Sleeps on, a movement at a time, until there have been this many more suspicions. */
    void sleepUntilSuspected(int times, double left, double right) {
        for (int movements = 0, seen = 0; seen < times; movements++) {
            assertThat(movements).isLessThan(1000);
            seen += sleep(1.0 / 3600, left, right).size();
        }
    }

    private void second(double left, double right, double turnDeg) {
        detector.second(wrist(0, left, turnDeg), wrist(1, right, turnDeg));
        index++;
    }

    private WristSecond wrist(int arm, double gain, double turnDeg) {
        pitchDeg[arm] += gain * turnDeg;
        double pitch = Math.toRadians(pitchDeg[arm]);
        Direction down = new Direction(Math.sin(pitch), 0, Math.cos(pitch));
        double g = 0.15 * gain;
        Second second = new Second(
                index, index + 0.9, 16, true, 3 * g, g, g, down, Math.abs(gain * turnDeg), 0, Second.MOVING_G);
        return new WristSecond(second, Activity.RESTING, RestLevel.ASLEEP);
    }
}
