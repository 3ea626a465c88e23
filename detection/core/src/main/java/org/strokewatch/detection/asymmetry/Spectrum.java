package org.strokewatch.detection.asymmetry;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean power spectrum of a long signal, from 1024-point transforms of its pieces (Bartlett's method). */
final class Spectrum {
    private static final int BITS = 10;
    private static final int POINTS = 1 << BITS;
    private static final double[] COS = IntStream.range(0, POINTS / 2)
            .mapToDouble(i -> Math.cos(2 * Math.PI * i / POINTS))
            .toArray();
    private static final double[] SIN = IntStream.range(0, POINTS / 2)
            .mapToDouble(i -> -Math.sin(2 * Math.PI * i / POINTS))
            .toArray();

    private final double[] real = new double[POINTS];
    private final double[] imaginary = new double[POINTS];
    private final double[] power = new double[POINTS / 2 + 1];
    private int filled;
    private long count;

    void add(double[] values) {
        for (double value : values) {
            real[Integer.reverse(filled) >>> (Integer.SIZE - BITS)] = value; // the order that the transform needs
            if (++filled == POINTS) {
                transform();
            }
        }
        count += values.length;
    }

    /** The power at the strongest frequency, and a fresh start. A sine of amplitude a on a bin gives a squared / 4. */
    double takePeak() {
        transform();
        double peak = Arrays.stream(power).max().orElseThrow() / POINTS / Math.max(1, count);
        Arrays.fill(power, 0);
        count = 0;
        return peak;
    }

    /** Radix 2, in place (Cooley and Tukey 1965). A short piece is padded with zeros. */
    private void transform() {
        for (int half = 1; half < POINTS; half *= 2) {
            int stride = POINTS / 2 / half;
            for (int start = 0; start < POINTS; start += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int even = start + k;
                    int odd = even + half;
                    double re = real[odd] * COS[k * stride] - imaginary[odd] * SIN[k * stride];
                    double im = real[odd] * SIN[k * stride] + imaginary[odd] * COS[k * stride];
                    real[odd] = real[even] - re;
                    imaginary[odd] = imaginary[even] - im;
                    real[even] += re;
                    imaginary[even] += im;
                }
            }
        }
        for (int i = 0; i < power.length; i++) {
            power[i] += real[i] * real[i] + imaginary[i] * imaginary[i];
        }
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        filled = 0;
    }
}
