package org.strokewatch.detection.fall;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the {@link Trees} are told of an impact: one measure over one span of a {@linkplain Window#narrowed narrowed}
 * window, in seconds from the blow. Each is a size or an angle, so the axes' directions do not matter, and is NaN where
 * its data is missing. None reaches over 3 s back, where actors stand waiting, or 10 s on, where their trials end.
 * After a change, fit the model again.
 */
public record Trait(Measure measure, double fromS, double toS) {
    /** All, in the model's order. */
    public static final List<Trait> ALL = Stream.of(
                    over(Measure.PEAK, 0, 0),
                    over(Measure.SPIKE, -0.6, 0.6),
                    over(Measure.JOLT, -1.2, 1.2),
                    over(Measure.CONTRAST, -3, -1.2),
                    over(Measure.CONTRAST, 1.2, 3.4),
                    over(Measure.CONTRAST, 2, 10),
                    over(Measure.LIGHTNESS, -1.6, -0.8, 0, 0.8),
                    over(Measure.STRAIN, -0.8, -0.2, 0.2, 0.8),
                    over(Measure.STRAIN, -3, -1.2, 1.2, 3.4, 10),
                    over(Measure.JOLT, -3, -1.6, -0.8, -0.2, 0.2, 0.8, 1.6, 3.4, 6, 10),
                    over(Measure.LOAD, -1, -0.3, 0.5),
                    over(Measure.LOAD, -1, 1),
                    over(Measure.TURN, -2.5, -1.5, -0.75, -0.25, 0.25, 0.75),
                    over(Measure.TURN, -1.1, 0.8, 3, 8),
                    over(Measure.TURN, -1.8, 1.7),
                    over(Measure.TURN, -2, 6),
                    over(Measure.WANDER, -1.2, 1.2, 10))
            .flatMap(traits -> traits)
            .toList();

    /** See {@link Window} for each. */
    public enum Measure {
        PEAK,
        SPIKE,
        /** How many times as violent the blow was as the span. A fall stands alone. */
        CONTRAST,
        LIGHTNESS,
        STRAIN,
        JOLT,
        LOAD,
        /** Between the directions around the span's two ends. */
        TURN,
        /** The mean turn from each ninth of the span to the next. */
        WANDER
    }

    /** One trait for each span between neighbouring edges. */
    private static Stream<Trait> over(Measure measure, double... edgesS) {
        return IntStream.range(1, edgesS.length).mapToObj(i -> new Trait(measure, edgesS[i - 1], edgesS[i]));
    }

    /** The name used in the model's file. */
    String name() {
        return measure.name().toLowerCase(Locale.ROOT) + ":" + fromS + ":" + toS;
    }

    double of(Window window) {
        return switch (measure) {
            case PEAK -> window.peakG();
            case SPIKE -> window.spikeG(fromS, toS);
            case CONTRAST ->
                window.joltG(-0.8, 0.8) / (2.5 * Window.NOISE_G + Math.max(Window.NOISE_G, window.joltG(fromS, toS)));
            case LIGHTNESS -> window.lightnessG(fromS, toS);
            case STRAIN -> Math.max(Window.NOISE_G, window.strainG(fromS, toS));
            case JOLT -> Math.max(Window.NOISE_G, window.joltG(fromS, toS));
            case LOAD -> window.strainG(fromS, toS) - 2 * window.lightnessG(fromS, toS);
            case TURN -> turnDeg(window, fromS, toS, Math.min(0.5, (toS - fromS) / 2));
            case WANDER -> wanderDeg(window);
        };
    }

    private double wanderDeg(Window window) {
        double stepS = (toS - fromS) / 9;
        return IntStream.range(1, 9)
                .mapToDouble(i -> turnDeg(window, fromS + (i - 0.5) * stepS, fromS + (i + 0.5) * stepS, stepS / 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static double turnDeg(Window window, double oneS, double otherS, double aroundS) {
        return Math.max(
                Window.NOISE_DEG, window.turnDeg(oneS - aroundS, oneS + aroundS, otherS - aroundS, otherS + aroundS));
    }
}
