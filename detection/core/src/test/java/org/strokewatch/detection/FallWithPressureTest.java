package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Made-up blows, under all that a barometer may meet in a home. */
class FallWithPressureTest {
    private static final double BLOW_S = 20 + Tumble.BLOW_S;

    /** A wrist that sinks and lands softly, which motion alone does not take for a fall. */
    private static final double GENTLE_G = 2.2;

    /** Pascals above the room's, by the seconds since the blow. */
    enum Air {
        FLOOR(since -> since > 0 ? 9 : 0),
        /** A covered sensor shows the same. */
        LEVEL(since -> 0),
        DOOR_SLAMS(since -> Math.abs(since - 1) < 1 ? 40 : 0),
        FAN_STARTS(since -> since > 0 ? 35 : 0),
        WINDOW_OPENS(since -> since > 0 ? -10 : 0),
        STORM(since -> 0.15 * since),
        STAIRS_DOWN(since -> 2.5 * Math.max(-8, Math.min(8, since))),
        STAIRS_UP(since -> -2.5 * Math.max(-8, Math.min(8, since))),
        LIFT(since -> 12 * since),
        WET(since -> 30 * Math.sin(1.7 * since) + (since > 0 ? 9 : 0)),
        STUCK(since -> 0),
        BROKEN(since -> Double.NaN);

        final DoubleUnaryOperator pascals;

        Air(DoubleUnaryOperator pascals) {
            this.pascals = pascals;
        }
    }

    private static Scene blow(double blowG, Air left, Air right) {
        return Tumble.play(walking(left, right, 70), blowG, Side.values()).both(45, Gesture.STILL);
    }

    private static Scene walking(Air left, Air right, double airUntilS) {
        Scene scene = new Scene(DetectionSettings.defaults(), 25);
        Random noise = new Random(1);
        for (double timeS = 0.5; timeS < airUntilS; timeS++) {
            for (Side side : Side.values()) {
                Air air = side == Side.LEFT ? left : right;
                double pascals =
                        air.pascals.applyAsDouble(timeS - BLOW_S) + (air == Air.STUCK ? 0 : noise.nextGaussian());
                scene.detection.pressure(side, timeS, 1005 + pascals / 100);
            }
        }
        return scene.both(20, Gesture.SWINGING);
    }

    @Test
    void aGentleFallIsFoundByTheWayDown() {
        Scene scene = blow(GENTLE_G, Air.FLOOR, Air.FLOOR);
        assertThat(scene.found()).containsExactly("fall left");
        assertThat(scene.suspicions.get(0).evidence()).containsPattern("went down by about [6-9]0 cm");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FLOOR")
    void nothingElseMakesAFallOfIt(Air air) {
        assertThat(blow(GENTLE_G, air, air).found()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void nothingHidesAHardFall(Air air) {
        assertThat(blow(Tumble.HARD_G, air, air).found()).containsExactly("fall left");
    }

    @Test
    void aSensorThatIsStuckOrWildIsNotSaidToWork() {
        Scene scene = blow(GENTLE_G, Air.LEVEL, Air.STUCK);
        assertThat(scene.detection.hasPressure(Side.LEFT)).isTrue();
        assertThat(scene.detection.hasPressure(Side.RIGHT)).isFalse();
        assertThat(blow(GENTLE_G, Air.WET, Air.BROKEN).detection.hasPressure(Side.LEFT))
                .isFalse();
        assertThat(scene.both(60, Gesture.STILL).detection.hasPressure(Side.LEFT))
                .isFalse();
    }

    @Test
    void aHardFallThatBreaksABraceletWithABarometerIsFound() {
        Scene scene = walking(Air.FLOOR, Air.BROKEN, BLOW_S)
                .signal(Tumble.BLOW_S + 0.2, timeS -> Tumble.at(timeS, 8), Side.LEFT);
        scene.detection.finish();
        assertThat(scene.found()).containsExactly("fall left");
    }

    @Test
    void someoneWhoIsDownAndThenKeepsShakingIsAsked() {
        Random shake = new Random(1);
        Scene scene = Tumble.play(walking(Air.FLOOR, Air.FLOOR, 70), 8, Side.values())
                .both(5, Gesture.STILL)
                .signal(
                        45,
                        timeS -> new double[] {0.1 * shake.nextGaussian(), 0, 1 + 0.25 * Math.sin(30 * timeS)},
                        Side.values());
        assertThat(scene.found()).containsExactly("fall left");
    }
}
