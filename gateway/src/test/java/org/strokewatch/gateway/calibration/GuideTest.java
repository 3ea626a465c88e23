package org.strokewatch.gateway.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.status.Narrator;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.clock.VirtualClock;
import org.strokewatch.safety.monitor.Monitor;
import org.strokewatch.safety.monitor.Watch;

class GuideTest {
    /** Gravity along x, and the bounce of steps, in g. */
    private record Motion(double xG, double bounceG) {}

    private static final Motion SIT = new Motion(0, 0);
    private static final Motion STAND = new Motion(1, 0);
    private static final Motion WALK = new Motion(1, 0.3);

    private final Narrator home = new Narrator("12:00");
    private final VirtualClock clock = home.clock;
    private final Monitor monitor = home.monitor;
    private final List<Runnable> work = new ArrayList<>();
    private final List<Profile> kept = new ArrayList<>();
    private final Guide guide = new Guide(this::later, monitor, clock, this::keep);
    private final Random random = new Random(1);
    private Set<Side> heard = Set.of(LEFT, RIGHT);
    private boolean diskFull;
    private long samples;

    @Test
    void threeStepsTeachBothWristsAndKeepTheBaseline() {
        Calibration learning = new Calibration(Profile.empty());
        SampleSink wear = learning.wear();
        new Wearer(Scenario.QUIET_NIGHT, 1).liveUntil(800, (side, t, x, y, z, motor) -> wear.sample(side, t, x, y, z));
        monitor.adopt(learning.profile());
        String before = monitor.profile().text();

        guide.begin();
        assertThat(step(SIT)).containsEntry("step", "standing").containsEntry("step_number", 2);
        step(STAND);
        assertThat(step(WALK)).containsEntry("phase", "done").containsEntry("calibrated", true);
        assertThat(kept.get(0).text()).contains(before.substring(before.indexOf("[baseline]"), before.indexOf("[end")));
        assertThat(monitor.watch().mode()).isEqualTo(Watch.Mode.MONITORING);
    }

    @Test
    void countsDownTheLeadInAndThenTheStep() {
        assertThat(guide.startStep()).isFalse();
        guide.begin();
        assertThat(guide.begin()).isFalse();
        guide.startStep();
        assertThat(pass(2, SIT)).containsEntry("phase", "lead_in").containsEntry("left_s", 3);
        assertThat(pass(4, SIT)).containsEntry("phase", "recording").containsEntry("left_s", 14);
    }

    @Test
    void stepThatLackedAWristIsAskedForAgainByName() {
        guide.begin();
        step(SIT);
        heard = Set.of(LEFT);
        assertThat(step(STAND))
                .containsAllEntriesOf(Map.of("phase", "ready", "step", "standing", "redo", "no_data", "side", "right"));
        heard = Set.of(LEFT, RIGHT);
        assertThat(step(STAND)).containsEntry("step", "walking").doesNotContainKey("redo");
    }

    @Test
    void walkWithoutStepsIsRedoneAndLeavesNoTrace() {
        guide.begin();
        step(SIT);
        step(STAND);
        assertThat(step(STAND)).containsAllEntriesOf(Map.of("step", "walking", "redo", "too_still", "side", "both"));
        assertThat(kept).isEmpty();
        assertThat(step(WALK)).containsEntry("phase", "done");
    }

    @Test
    void wearerWhoWalksWhenAskedToStandIsNotLearned() {
        guide.begin();
        step(SIT);
        step(WALK);
        assertThat(step(WALK)).containsEntry("step", "standing").containsEntry("redo", "moved");
        assertThat(kept).isEmpty();
    }

    @Test
    void alarmDuringTheLastFitCancelsIt() {
        guide.begin();
        step(SIT);
        step(STAND);
        guide.startStep();
        pass(23, WALK);
        monitor.sos(LEFT, 0);
        work.remove(0).run();
        assertThat(guide.status().getMap()).containsEntry("phase", "cancelled").containsEntry("reason", "incident");
        assertThat(kept).isEmpty();
        assertThat(guide.begin()).isFalse();
    }

    @Test
    void diskThatFailsIsNotCalledDone() {
        diskFull = true;
        guide.begin();
        step(SIT);
        step(STAND);
        assertThat(step(WALK)).containsEntry("reason", "error").containsEntry("calibrated", false);
    }

    @Test
    void endsByItselfWhenNobodyGoesOn() {
        guide.begin();
        assertThat(pass(601, SIT)).containsEntry("reason", "abandoned");
    }

    private Map<String, Object> step(Motion motion) {
        assertThat(guide.startStep()).isTrue();
        pass(23, motion);
        work.remove(0).run();
        return guide.status().getMap();
    }

    private Map<String, Object> pass(double seconds, Motion motion) {
        for (double endS = clock.monotonicS() + seconds; clock.monotonicS() < endS; ) {
            clock.set(clock.monotonicS() + Monitor.TICK_S);
            for (; samples < clock.monotonicS() * 25; samples++) {
                double timeS = samples / 25.0;
                double x = motion.xG + motion.bounceG * Math.sin(2 * Math.PI * 1.8 * timeS);
                for (Side side : Side.values()) {
                    double noise = 0.004 * random.nextGaussian();
                    if (heard.contains(side)) {
                        monitor.sample(side, timeS, x + noise, noise, 1 - motion.xG, false);
                    }
                }
            }
            monitor.tick();
            guide.tick();
        }
        return guide.status().getMap();
    }

    private Future<Verdict> later(Supplier<Verdict> task) {
        Promise<Verdict> verdict = Promise.promise();
        work.add(() -> verdict.complete(task.get()));
        return verdict.future();
    }

    private Future<Void> keep(Profile profile) {
        if (diskFull) {
            return Future.failedFuture("No space left on device");
        }
        kept.add(profile);
        monitor.adopt(profile);
        return Future.succeededFuture();
    }
}
