package org.strokewatch.recordings.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Suspicion;

/** The default detector tells each scenario's story as the demo needs it told. */
class ScenarioDetectionTest {
    private static final double CHECK_S = 120;

    @Test
    void strokeIsAlwaysSuspectedWithinSevenMinutes() {
        for (long seed = 1; seed <= 20; seed++) {
            Suspicion first = suspicions(Scenario.STROKE, seed).get(0);
            assertThat(first.kind()).isEqualTo(Suspicion.Kind.ARM_WEAKNESS);
            assertThat(first.side()).contains(Scenario.AFFECTED_SIDE);
            assertThat(first.timeS() - lastLineS(Scenario.STROKE)).isBetween(0.0, 7 * 60.0);
        }
    }

    @Test
    void phoneCallRaisesNothing() {
        for (long seed = 1; seed <= 20; seed++) {
            assertThat(suspicions(Scenario.PHONE_CALL, seed)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void offlineStrokeIsSuspectedAndCheckedWhileTheNetworkIsDown(long seed) {
        Suspicion first = suspicions(Scenario.OFFLINE, seed).get(0);
        Scenario.Outage outage = Scenario.OFFLINE.outage().orElseThrow();
        assertThat(first.kind()).isEqualTo(Suspicion.Kind.ARM_WEAKNESS);
        assertThat(first.side()).contains(Scenario.AFFECTED_SIDE);
        assertThat(first.timeS()).isBetween(outage.downS(), outage.upS() - CHECK_S);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void fallIsSuspectedAfterTheQuietWatch(long seed) {
        Suspicion first = suspicions(Scenario.FALL, seed).get(0);
        assertThat(first.kind()).isEqualTo(Suspicion.Kind.FALL);
        assertThat(first.timeS() - lastLineS(Scenario.FALL)).isBetween(40.0, 45.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void quietNightAndBraceletOffRaiseNothing(long seed) {
        assertThat(suspicions(Scenario.QUIET_NIGHT, seed)).isEmpty();
        assertThat(suspicions(Scenario.BRACELET_OFF, seed)).isEmpty();
    }

    private static double lastLineS(Scenario scenario) {
        return scenario.story().get(scenario.story().size() - 1).timeS();
    }

    /** As in the gateway, the samples of a bracelet that is not worn do not reach detection. */
    private static List<Suspicion> suspicions(Scenario scenario, long seed) {
        List<Suspicion> suspicions = new ArrayList<>();
        Detection detection = new Detection(DetectionSettings.defaults(), suspicions::add);
        Wearer wearer = new Wearer(scenario, seed);
        wearer.liveUntil(scenario.durationS(), (side, timeS, x, y, z, vibrating) -> {
            if (wearer.wears(side)) {
                detection.sample(side, timeS, x, y, z);
            }
        });
        return suspicions;
    }
}
