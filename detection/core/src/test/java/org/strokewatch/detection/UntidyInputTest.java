package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.REACHING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Scene.MINUTE_S;

import java.util.ArrayDeque;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UntidyInputTest {
    private static Scene stroke(Scene scene) {
        return scene.movements(1, REACHING, REACHING).movements(4, REACHING, STILL);
    }

    @ParameterizedTest
    @EnumSource
    void aMissingWristIsNeverStill(DetectionSettings.Detector detector) {
        Scene scene = new Scene(DetectionSettings.defaults().withDetector(detector))
                .both(60, REACHING)
                .play(30 * MINUTE_S, REACHING, ABSENT)
                .both(120 * MINUTE_S, ABSENT)
                .both(60, STILL);

        assertThat(scene.found()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 50})
    void aWristThatArrivesLateGivesTheSameSuspicion(int lagS) {
        ArrayDeque<double[]> held = new ArrayDeque<>();
        Scene late = new Scene().through(next -> (side, t, x, y, z) -> {
            if (side == Side.LEFT) {
                next.sample(side, t, x, y, z);
                return;
            }
            held.add(new double[] {t, x, y, z});
            while (held.getFirst()[0] < t - lagS) {
                double[] due = held.removeFirst();
                next.sample(side, due[0], due[1], due[2], due[3]);
            }
        });

        assertThat(stroke(late).suspicions).hasSize(1).isEqualTo(stroke(new Scene()).suspicions);
    }

    @Test
    void aStrokeIsFoundThroughLostSamplesAndUnalignedClocks() {
        Random random = new Random(2);
        Scene scene = new Scene().through(next -> (side, t, x, y, z) -> {
            if (random.nextInt(5) > 0) {
                next.sample(side, 1.7e9 + t + (side == Side.LEFT ? 0.37 : 0), x, y, z);
            }
        });

        assertThat(stroke(scene).found()).containsExactly("arm_weakness right");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE, 1e10, -1e6, -100})
    void wildTimesAndValuesAmongTheSamplesChangeNothing(double wild) {
        Scene scene = new Scene().through(next -> (side, t, x, y, z) -> {
            next.sample(side, t, x, y, z);
            next.sample(side, t, 9, 9, 9);
            next.sample(side, wild, 9, 9, 9);
            next.sample(side, t + 0.001, x, wild, z);
        });

        assertThat(stroke(scene).suspicions).hasSize(1).isEqualTo(stroke(new Scene()).suspicions);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5, -1e5, 1e10})
    void detectionGoesOnAfterTheClockLeaps(double leapS) {
        Scene scene =
                new Scene().through(next -> (side, t, x, y, z) -> next.sample(side, t < 100 ? t : t + leapS, x, y, z));

        assertThat(stroke(scene.both(100, STILL)).found()).containsExactly("arm_weakness right");
    }

    @Test
    void evidenceOutlastsAFinishInTheMiddleOfASecond() {
        Scene scene = new Scene()
                .movements(1, REACHING, REACHING)
                .movements(3, REACHING, STILL)
                .both(0.5, STILL);

        scene.detection.finish();

        assertThat(scene.both(5, STILL).movements(1, REACHING, STILL).found()).containsExactly("arm_weakness right");
    }
}
