package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.STANDING;
import static org.strokewatch.detection.Activity.WALKING;
import static org.strokewatch.detection.Gesture.HANGING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private final Calibration calibration = new Calibration(Profile.empty());

    @ParameterizedTest
    @CsvSource({"0, 1, 10", "1, 1, 25", "2, -1, 100", "1, -1, 12.5"})
    void aProfileTellsTheActivitiesWhicheverAxisIsWhichAndAtAnyRate(int turn, int sign, double rateHz) {
        List<DoubleFunction<double[]>> signals = new ArrayList<>();
        for (Gesture gesture : List.of(STILL, HANGING, SWINGING)) {
            signals.add(timeS -> {
                double[] g = gesture.at(timeS);
                return new double[] {sign * g[turn], g[(turn + 1) % 3], sign * g[(turn + 2) % 3]};
            });
        }
        teach(RESTING, 10, signals.get(0));
        teach(STANDING, 10, signals.get(1));
        teach(WALKING, 10, signals.get(2));

        Scene scene = new Scene(DetectionSettings.defaults().withProfile(calibration.profile()), rateHz);
        for (Activity activity : Activity.values()) {
            scene.signal(6, signals.get(activity.ordinal()), Side.LEFT);
            assertThat(scene.changes).last().extracting(Scene.Change::activity).isEqualTo(activity);
        }
    }

    @Test
    void aMotionlessArmIsNotWalkingEvenWhereItLiesAsOnAWalkingFrame() {
        teach(RESTING, 10, STILL::at);
        teach(STANDING, 10, HANGING::at);
        teach(WALKING, 10, timeS -> new double[] {0, 1 + 0.1 * Math.sin(10 * timeS), 0});

        Scene scene = new Scene(DetectionSettings.defaults().withProfile(calibration.profile()))
                .signal(30, timeS -> new double[] {0, 1, 0}, Side.LEFT);

        assertThat(scene.changes)
                .extracting(Scene.Change::activity)
                .isNotEmpty()
                .doesNotContain(WALKING);
    }

    @Test
    void whatIsLackingIsNamedAndCanStillBeRecorded() {
        teach(RESTING, 10, STILL::at);
        teach(WALKING, 3, SWINGING::at);
        assertThat(calibration.lacking(Side.LEFT)).containsExactly(STANDING, WALKING);
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(calibration::profile)
                .withMessageContainingAll("left wrist", "no standing or walking", "record");

        teach(STANDING, 4.1, HANGING::at);
        teach(WALKING, 4.1, SWINGING::at);

        assertThat(calibration.profile().activityMethod(Side.LEFT)).contains("sax");
        assertThat(calibration.profile().activityMethod(Side.RIGHT)).isEmpty();
    }

    @Test
    void aBraceletLeftOnTheTableTeachesNothing() {
        for (Activity activity : Activity.values()) {
            teach(activity, 10, STILL::at);
        }

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(calibration::profile)
                .withMessageContaining("walking looks like keeping still");
    }

    @Test
    void hoursOfLabelledRestDoNotOutweighAShortWalk() {
        teach(RESTING, 2 * 3600, STILL::at);
        teach(STANDING, 10, HANGING::at);
        teach(WALKING, 10, SWINGING::at);

        for (Activity activity : Activity.values()) {
            assertThat(calibration.recognised(Side.LEFT, activity)).isEqualTo(1);
        }
    }

    @Test
    void withoutCalibrationAnArmThatOnlyTurnsIsNotWalking() {
        Scene scene = new Scene().signal(30, timeS -> turned(Math.sin(4 * timeS)), Side.LEFT);

        assertThat(scene.changes)
                .extracting(Scene.Change::activity)
                .isNotEmpty()
                .doesNotContain(WALKING);
    }

    @Test
    void joltsWithPausesBetweenThemAreNotWalking() {
        DoubleFunction<double[]> jolts =
                timeS -> new double[] {1 + (timeS % 1.5 < 1 ? 0.5 * Math.sin(8 * Math.PI * timeS) : 0), 0, 0};

        Scene scene = new Scene().signal(30, jolts, Side.LEFT);

        assertThat(scene.changes)
                .extracting(Scene.Change::activity)
                .isNotEmpty()
                .doesNotContain(WALKING);
    }

    private static double[] turned(double radians) {
        return new double[] {Math.sin(radians), 0, Math.cos(radians)};
    }

    private void teach(Activity label, double seconds, DoubleFunction<double[]> signal) {
        Calibration.LabelledSink run = calibration.run();
        for (int i = 0; i < seconds * 25; i++) {
            double[] g = signal.apply(i / 25.0);
            run.sample(Side.LEFT, i / 25.0, g[0], g[1], g[2], label);
        }
    }
}
