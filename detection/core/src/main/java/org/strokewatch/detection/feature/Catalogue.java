package org.strokewatch.detection.feature;

import static org.strokewatch.detection.feature.Signal.AXES;
import static org.strokewatch.detection.feature.Signal.BODY;
import static org.strokewatch.detection.feature.Signal.GRAVITY;
import static org.strokewatch.detection.feature.Signal.RAW;
import static org.strokewatch.detection.feature.Signal.SIZE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** Table 1 of Villar et al. 2015: which transformation is taken of which signal, and under what name. */
final class Catalogue {
    static final List<Feature> FEATURES = List.copyOf(new Catalogue().features);

    /** T8 leaves its blocks open. Three, two ticks apart, fit the paper's window of ten. */
    private static final int DELTA_BLOCKS = 3;

    private static final int DELTA_SHIFT = 2;
    /** The absolute bins of T15 run from free fall to this. */
    private static final double LARGEST_BINNED_G = 2;

    private final List<Feature> features = new ArrayList<>();

    private Catalogue() {
        eachChannel("latest", Series::latest); // The paper's Table 5 ranks the plain signals too.
        eachChannel("mean", Series::mean); // T1
        eachChannel("deviation", Series::deviation);
        eachChannel("skewness", Series::skewness);
        eachChannel("kurtosis", Series::kurtosis);
        eachChannel("intensity", Series::intensity); // T2
        eachChannel("rms", Series::rootMeanSquare); // T3
        for (Signal signal : Signal.values()) {
            sumOfAxes("area", signal, Series::meanAbsolute); // T4
        }
        sumOfAxes("absolute-sum", BODY, ticks -> ticks.length * Series.meanAbsolute(ticks)); // T5
        for (Signal signal : Signal.values()) {
            sumOfAxes("amount", signal, Series::range); // T6
        }
        eachPair("correlation", Series::correlation); // T7
        for (int block = 0; block < DELTA_BLOCKS; block++) {
            int back = block * DELTA_SHIFT;
            eachAxis("shifted-delta-" + block, BODY, ticks -> Series.delta(ticks, back)); // T8
        }
        eachChannel("mad", Series::meanAbsoluteDeviation); // T9
        features.add(new Feature(
                "vibration", // T10
                window -> Series.vibration(window[RAW.channel(SIZE)], window[GRAVITY.channel(SIZE)])));
        eachChannel("energy", Series::energy); // T11
        eachChannel("peak-interval", Series::peakIntervalS); // T12
        eachPair("tilt", (one, other) -> Series.meanAbsolute(one) + Series.meanAbsolute(other)); // T13
        eachAxis("delta", GRAVITY, ticks -> Series.delta(ticks, 0)); // T14
        for (int i = 0; i < Series.BINS; i++) {
            int bin = i; // T15
            eachAxis("bin-" + (bin + 1), RAW, ticks -> Series.shareInOwnBin(ticks, bin));
            add("absolute-bin-" + (bin + 1), RAW, SIZE, ticks -> Series.shareInBin(ticks, bin, 0, LARGEST_BINNED_G));
        }
    }

    private void eachChannel(String name, ToDoubleFunction<double[]> formula) {
        for (Signal signal : Signal.values()) {
            eachAxis(name, signal, formula);
            add(name, signal, SIZE, formula);
        }
    }

    private void eachAxis(String name, Signal signal, ToDoubleFunction<double[]> formula) {
        for (int axis = 0; axis < AXES; axis++) {
            add(name, signal, axis, formula);
        }
    }

    private void add(String name, Signal signal, int part, ToDoubleFunction<double[]> formula) {
        int channel = signal.channel(part);
        features.add(new Feature(name + "." + signal.label(part), window -> formula.applyAsDouble(window[channel])));
    }

    private void sumOfAxes(String name, Signal signal, ToDoubleFunction<double[]> formula) {
        features.add(new Feature(name + "." + signal.label(), window -> {
            double sum = 0;
            for (int axis = 0; axis < AXES; axis++) {
                sum += formula.applyAsDouble(window[signal.channel(axis)]);
            }
            return sum;
        }));
    }

    private void eachPair(String name, ToDoubleBiFunction<double[], double[]> formula) {
        for (Signal signal : Signal.values()) {
            for (int[] pair : new int[][] {{0, 1}, {0, 2}, {1, 2}}) {
                int one = signal.channel(pair[0]);
                int other = signal.channel(pair[1]);
                features.add(new Feature(
                        name + "." + signal.label(pair), window -> formula.applyAsDouble(window[one], window[other])));
            }
        }
    }
}
