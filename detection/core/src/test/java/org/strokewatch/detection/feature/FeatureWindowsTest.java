package org.strokewatch.detection.feature;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.signal.Motion;

class FeatureWindowsTest {
    private final FeatureTable.Builder builder = new FeatureTable.Builder(Feature.all(), Windowing.DEFAULT);

    @Test
    void everyFeatureAgreesWithNumPy() throws IOException {
        for (int i = 0; i <= 60; i++) {
            double t = i / 20.0;
            double x = 0.3 + 0.5 * sin(2 * PI * 1.7 * t) + 0.2 * sin(2 * PI * 3.1 * t + 1);
            double y = -0.8 + 0.1 * t + 0.3 * cos(2 * PI * 2.3 * t);
            builder.sample(t, x, y, 0.4 * sin(2 * PI * 0.4 * t) + 0.15 * sin(2 * PI * 4.3 * t), null);
        }
        FeatureTable table = builder.build();
        Map<String, Double> expected = expected();

        assertThat(Feature.all()).map(Feature::name).containsExactlyInAnyOrderElementsOf(expected.keySet());
        expected.forEach((name, value) -> assertThat(last(table, name)).as(name).isCloseTo(value, within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 16, 25, 50, 100})
    void aSwingMeasuresAlikeAtEveryRateAndUnderJitter(double rateHz) {
        Random random = new Random(1);
        for (int i = 0; i < 20 * rateHz; i++) {
            double t = 1.7e9 + (i + random.nextDouble(-0.1, 0.1)) / rateHz;
            builder.sample(t, 0.6 + 0.3 * sin(2 * PI * (t - 1.7e9) * 4 / 3), -0.8, 0, null);
        }
        FeatureTable table = builder.build();

        assertThat(table.rows()).isEqualTo(74);
        assertThat(last(table, "mean.raw.x")).isCloseTo(0.6, withinPercentage(1));
        assertThat(last(table, "deviation.raw.x")).isCloseTo(0.3 / Math.sqrt(2), withinPercentage(8));
        assertThat(last(table, "intensity.raw.x")).isCloseTo(4 * 0.3 * 4 / 3, withinPercentage(12));
    }

    @Test
    void aStillWristHasFiniteFeaturesAndNoShape() {
        hold(builder, 0, 3, Activity.RESTING);
        FeatureTable table = builder.build();

        assertThat(Feature.all()).allMatch(feature -> Double.isFinite(last(table, feature.name())));
        assertThat(List.of("skewness.raw.x", "kurtosis.body.z", "correlation.raw.xz", "bin-10.raw.x"))
                .allMatch(name -> last(table, name) == 0);
        assertThat(last(table, "peak-interval.raw.x")).isEqualTo(1.5);
    }

    @Test
    void rowsCarryTheirLabelsAndNoWindowSpansAGap() {
        hold(builder, 0, 2, Activity.RESTING);
        hold(builder, 2, 2.5, null);
        hold(builder, 60, 62, Activity.WALKING);
        FeatureTable table = builder.build();

        assertThat(IntStream.range(0, table.rows())
                        .mapToObj(row -> table.timeS(row) + " " + table.label(row) + " " + table.labelAgeS(row)
                                + (table.afterGap(row) ? " new" : "")))
                .containsExactly(
                        "1.5 RESTING 1.5 new",
                        "1.75 RESTING 1.75",
                        "2.0 null 0.0",
                        "2.25 null 0.25",
                        "61.5625 WALKING 1.5 new",
                        "61.8125 WALKING 1.75");
    }

    @Test
    void streamingAllocatesNothing() {
        FeatureWindows windows = new FeatureWindows(Feature.all(), Windowing.DEFAULT);
        Motion motion = new Motion();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        int ready = 0;
        for (int i = 0; i < 20_000; i++) {
            before = i == 10_000 ? threads.getCurrentThreadAllocatedBytes() : before;
            motion.advance(i / 25.0, sin(i), cos(i), 1);
            ready += windows.add(motion) ? 1 : 0;
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
        assertThat(ready).isEqualTo(3194);
        assertThat(Arrays.stream(windows.values())).allMatch(Double::isFinite);
    }

    @Test
    void whatCannotBeMeasuredIsRefused() {
        FeatureTable.Builder fine = new FeatureTable.Builder(List.of(Feature.named("vibration")), Windowing.PAPER);

        assertThatThrownBy(() -> hold(fine, 0, 3700, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("60 minutes");
        assertThatThrownBy(() -> Feature.named("mood")).hasMessageContaining("\"mood\" is unknown");
        assertThatThrownBy(() -> new Windowing(9, 1)).isInstanceOf(IllegalArgumentException.class);
    }

    private static void hold(FeatureTable.Builder builder, double fromS, double toS, Activity label) {
        for (double t = fromS; t < toS; t += 1.0 / 16) {
            builder.sample(t, 0.6, 0, 0.8, label);
        }
    }

    private static double last(FeatureTable table, String name) {
        return table.column(Feature.named(name))[table.rows() - 1];
    }

    private static Map<String, Double> expected() throws IOException {
        try (InputStream in = FeatureWindowsTest.class.getResourceAsStream("expected.csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(","))
                    .collect(Collectors.toMap(cells -> cells[0], cells -> Double.valueOf(cells[1])));
        }
    }
}
