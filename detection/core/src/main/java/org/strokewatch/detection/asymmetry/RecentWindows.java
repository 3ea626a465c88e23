package org.strokewatch.detection.asymmetry;

import java.util.ArrayDeque;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Asymmetry.Angles;
import org.strokewatch.detection.asymmetry.ArmWindow.Totals;

/** The windows of the last hours, over which the angles are averaged and the arms' power is correlated. */
final class RecentWindows {
    /** As long as the study's first sessions. */
    private static final long SPAN_S = 4 * 3600;
    /** In g squared. A power that varies by less is rounding error: a single step of 1 mg gives far more. */
    private static final double LEAST_VARIATION = 1e-20;

    private record Window(long startS, Angles angles, double leftPower, double rightPower) {}

    private final ArrayDeque<Window> windows = new ArrayDeque<>();

    Asymmetry add(long startS, long endS, Totals left, Totals right) {
        // Windows that seem to lie ahead are from before the clock was set back.
        windows.removeIf(window -> window.startS() <= startS - SPAN_S || window.startS() >= startS);
        Angles latest =
                new Angles(angle(right.xy(), left.xy()), angle(right.yz(), left.yz()), angle(right.zx(), left.zx()));
        windows.add(new Window(startS, latest, left.peakPower(), right.peakPower()));
        Angles average = new Angles(
                mean(w -> w.angles().xyDeg()),
                mean(w -> w.angles().yzDeg()),
                mean(w -> w.angles().zxDeg()));
        return new Asymmetry(startS, endS, latest, average, windows.size(), correlation());
    }

    private static double angle(double right, double left) {
        return right == left ? 45 : Math.toDegrees(Math.atan2(right, left));
    }

    /** Pearson's. */
    private OptionalDouble correlation() {
        double left = mean(Window::leftPower);
        double right = mean(Window::rightPower);
        double leftSpread = Math.sqrt(mean(w -> Math.pow(w.leftPower() - left, 2)));
        double rightSpread = Math.sqrt(mean(w -> Math.pow(w.rightPower() - right, 2)));
        if (windows.size() < Asymmetry.FEWEST_WINDOWS || Math.min(leftSpread, rightSpread) < LEAST_VARIATION) {
            return OptionalDouble.empty();
        }
        double covariance = mean(w -> (w.leftPower() - left) * (w.rightPower() - right));
        return OptionalDouble.of(Math.max(-1, Math.min(1, covariance / leftSpread / rightSpread)));
    }

    private double mean(ToDoubleFunction<Window> value) {
        return windows.stream().mapToDouble(value).average().orElseThrow();
    }
}
