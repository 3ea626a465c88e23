package org.strokewatch.detection.asymmetry;

/** A 6th-order Butterworth high-pass at 1 Hz for evenly spaced values: three biquads, by the bilinear transform. */
final class HighPass {
    private static final double CUTOFF_HZ = 1;
    private static final int SECTIONS = 3;
    /** A constant input would otherwise decay into subnormal numbers, on which processors are very slow. */
    private static final double NEGLIGIBLE = 1e-30;

    private final Section[] sections = new Section[SECTIONS];
    private double level;

    HighPass(double rateHz) {
        double warped = Math.tan(Math.PI * CUTOFF_HZ / rateHz);
        for (int i = 0; i < SECTIONS; i++) {
            sections[i] = new Section(warped, 2 * Math.cos(Math.PI * (2 * i + 1) / (4 * SECTIONS)));
        }
    }

    /** Starts again as if the input had always been at this level, so that gravity does not arrive as a step. */
    void restart(double level) {
        this.level = level;
        for (Section section : sections) {
            section.first = 0;
            section.second = 0;
        }
    }

    double next(double input) {
        double value = input - level;
        for (Section section : sections) {
            value = section.next(value);
        }
        return value;
    }

    /** Two poles, in transposed direct form II. */
    private static final class Section {
        private final double gain;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        Section(double warped, double damping) {
            gain = 1 / (1 + damping * warped + warped * warped);
            a1 = 2 * (warped * warped - 1) * gain;
            a2 = (1 - damping * warped + warped * warped) * gain;
        }

        double next(double input) {
            double scaled = gain * input;
            double output = scaled + first;
            if (Math.abs(output) < NEGLIGIBLE) {
                output = 0;
            }
            first = second - 2 * scaled - a1 * output;
            second = scaled - a2 * output;
            return output;
        }
    }
}
