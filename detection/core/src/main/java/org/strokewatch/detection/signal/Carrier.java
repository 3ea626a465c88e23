package org.strokewatch.detection.signal;

import java.util.Map;

/**
 * Takes a detector's evidence out or puts it back. A part names each field once, as in {@code sum =
 * carrier.number("sum", sum)}, which serves both ways. Times travel as distances from the instant of taking.
 */
public final class Carrier {
    /** The name of every time that may be given to a paramedic. */
    public static final String LAST_NORMAL = "last_normal";

    private final Map<String, Double> numbers;
    private final boolean puttingBack;
    private final double instantS;
    private final String prefix;

    private Carrier(Map<String, Double> numbers, boolean puttingBack, double instantS, String prefix) {
        this.numbers = numbers;
        this.puttingBack = puttingBack;
        this.instantS = instantS;
        this.prefix = prefix;
    }

    public static Carrier takingInto(Map<String, Double> numbers, double nowS) {
        return new Carrier(numbers, false, nowS, "");
    }

    /** @param thenS when they were taken, on the clock of the samples to come */
    public static Carrier puttingBack(Map<String, Double> numbers, double thenS) {
        return new Carrier(numbers, true, thenS, "");
    }

    /** The same, for one part's names. */
    public Carrier part(String name) {
        return new Carrier(numbers, puttingBack, instantS, prefix + name + ".");
    }

    /** A value that is not finite does not travel. */
    public double number(String name, double value) {
        if (puttingBack) {
            double carried = numbers.getOrDefault(prefix + name, value);
            return Double.isFinite(carried) ? carried : value;
        }
        if (Double.isFinite(value)) {
            numbers.put(prefix + name, value);
        }
        return value;
    }

    public int count(String name, long value) {
        return (int) number(name, value);
    }

    public boolean flag(String name, boolean value) {
        return number(name, value ? 1 : 0) != 0;
    }

    public double time(String name, double timeS) {
        double fromInstantS = number(name, timeS - instantS);
        return puttingBack ? instantS + fromInstantS : timeS;
    }

    /** Whether this puts evidence back, as opposed to taking it out. */
    public boolean isPuttingBack() {
        return puttingBack;
    }
}
