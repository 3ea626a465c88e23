package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendsTest implements Detection.Listener {
    private static final double ABSENT = -1;
    private static final double WINDOW_S = 600;

    private final List<Asymmetry> asymmetries = new ArrayList<>();
    private final List<Minute> minutes = new ArrayList<>();
    private Detection detection = new Detection(DetectionSettings.defaults().withTrends(true), this);
    private double rateHz = 16;
    private double nowS;

    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 25, 50, 100})
    void rightArmAtHalfTheSizeGivesTheAngleOfAQuarterAtAnyRate(double rate) {
        rateHz = rate;
        swing(WINDOW_S + 2, 0.4, 0.2);
        assertThat(asymmetries).hasSize(1);
        Asymmetry.Angles angles = asymmetries.get(0).latest();
        assertThat(List.of(angles.xyDeg(), angles.yzDeg(), angles.zxDeg()))
                .allSatisfy(angle -> assertThat(angle).isCloseTo(Math.toDegrees(Math.atan(0.25)), within(0.01)));
    }

    @Test
    void equalArmsCorrelateAfterAnHourAndHaveNoWeakSide() {
        for (int window = 1; window <= 6; window++) {
            swing(WINDOW_S, 0.1 * window, 0.1 * window);
        }
        detection.finish();
        assertThat(asymmetries.get(4).correlation()).isEmpty();
        Asymmetry last = asymmetries.get(5);
        assertThat(last.correlation().orElseThrow()).isCloseTo(1, within(1e-6));
        assertThat(last.average().meanDeg()).isCloseTo(45, within(0.01));
        assertThat(last.weakSide()).isEmpty();
    }

    @Test
    void motionlessLeftArmIsWeakAndUncorrelatedUntilFourHoursHavePassed() {
        for (int window = 1; window <= 6; window++) {
            swing(WINDOW_S, 0, 0.1 * window);
        }
        swing(2, 0, 0);
        assertThat(asymmetries.get(5).weakSide()).contains(Side.LEFT);
        assertThat(asymmetries.get(5).correlation()).isEmpty();
        assertThat(asymmetries.get(5).uncorrelated()).isTrue();

        nowS += 4 * 3600;
        swing(WINDOW_S, 0.3, 0.3);
        assertThat(asymmetries.get(6).windows()).isEqualTo(1);
    }

    @Test
    void missingWristAndStillArmsGiveNoAsymmetry() {
        swing(280, 0.3, 0.3);
        swing(WINDOW_S - 280, 0.3, ABSENT);
        nowS += WINDOW_S;
        swing(WINDOW_S, 0, 0);
        detection.finish();
        assertThat(asymmetries).isEmpty();
    }

    @Test
    void gapOnOneWristDoesNotMakeItWeakNorHoldBackTheWindow() {
        swing(400, 0.3, 0.3);
        swing(300, ABSENT, 0.3);
        assertThat(asymmetries).hasSize(1);
        assertThat(asymmetries.get(0).latest().meanDeg()).isCloseTo(45, within(0.01));
    }

    @Test
    void wristThatLagsBy50SecondsChangesNothing() {
        for (int startS = 0; startS < 700; startS += 50) {
            nowS = startS;
            swing(50, 0.2, ABSENT);
            nowS = startS;
            swing(50, ABSENT, 0.4);
        }
        assertThat(asymmetries.get(0).latest().meanDeg()).isCloseTo(Math.toDegrees(Math.atan(4)), within(0.01));
        assertThat(minutes).extracting(Minute::startS).doesNotHaveDuplicates().isSorted();
        assertThat(minutes).hasSize(11).allSatisfy(m -> assertThat(m.bothS()).isBetween(58, 60));
    }

    @Test
    void minutesTellMovementStillnessAndGapsApart() {
        swing(60, 0.3, 0);
        swing(30, 0.3, ABSENT);
        nowS = 240;
        swing(20, 0, 0);
        detection.finish();
        assertThat(minutes)
                .extracting(
                        Minute::startS,
                        Minute::bothS,
                        m -> m.left().dataS(),
                        m -> m.left().movingS(),
                        m -> m.right().dataS(),
                        m -> m.right().movingS())
                .containsExactly(
                        tuple(0L, 60, 60, 60, 60, 0), tuple(60L, 0, 30, 30, 0, 0), tuple(240L, 20, 20, 0, 20, 0));
        assertThat(minutes.get(0).left().effortG()).isBetween(0.2, 0.4);
        assertThat(minutes.get(0).right().activity()).isPresent();
        assertThat(minutes.get(1).right().activity()).isEmpty();
    }

    @Test
    void longStillnessIsSleep() {
        swing(60, 0.3, 0.3);
        swing(3600, 0, 0);
        assertThat(minutes.get(0).asleep()).isFalse();
        assertThat(minutes.get(minutes.size() - 1).asleep()).isTrue();
    }

    @Test
    void trendsGoOnAfterTheClockIsSetBack() {
        nowS = 6000;
        swing(WINDOW_S, 0.3, 0.3);
        nowS = 0;
        swing(WINDOW_S + 2, 0.3, 0.3);
        assertThat(asymmetries).extracting(Asymmetry::startS).containsExactly(6000.0, 0.0);
        assertThat(minutes).extracting(Minute::startS).contains(6540L, 0L, 540L);
    }

    @Test
    void nothingIsDeliveredUnlessAskedFor() {
        detection = new Detection(DetectionSettings.defaults(), this);
        swing(WINDOW_S, 0.3, 0.3);
        detection.finish();
        assertThat(minutes).isEmpty();
        assertThat(asymmetries).isEmpty();
    }

    /** Both arms swing at 2 Hz along a diagonal, by these sizes in g. The right bracelet is worn mirrored. */
    private void swing(double seconds, double leftG, double rightG) {
        for (int i = 0; i < seconds * rateHz; i++) {
            double timeS = nowS + i / rateHz;
            double wave = Math.sin(4 * Math.PI * timeS);
            if (leftG != ABSENT) {
                detection.sample(Side.LEFT, timeS, leftG * wave, leftG * wave, 1 + leftG * wave);
            }
            if (rightG != ABSENT) {
                detection.sample(Side.RIGHT, timeS, -rightG * wave, rightG * wave, 1 + rightG * wave);
            }
        }
        nowS += seconds;
    }

    @Override
    public void suspicion(Suspicion suspicion) {}

    @Override
    public void asymmetry(Asymmetry asymmetry) {
        asymmetries.add(asymmetry);
    }

    @Override
    public void minute(Minute minute) {
        minutes.add(minute);
    }
}
