package org.strokewatch.recordings;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Scans a number in any of a table's spellings with no allocation: a sign, a decimal point or comma, an exponent. It is
 * kept as digits and a power of ten, so that a time of 19 digits loses none of them.
 */
final class Decimal {
    /** Each is exact in a double, so a quotient with up to 15 digits is correctly rounded. */
    static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    /** What {@link #scaled} gives for a number that a long cannot hold. */
    static final long TOO_LARGE = Long.MAX_VALUE;

    private static final long[] WHOLE_POWERS =
            Arrays.stream(POWERS_OF_TEN).mapToLong(power -> (long) power).toArray();
    private static final long ROOM_FOR_A_DIGIT = Long.MAX_VALUE / 10;
    private static final int MAX_EXPONENT = 999;
    private static final byte[] TYPESET_MINUS = "\u2212".getBytes(StandardCharsets.UTF_8);

    private long digits;
    private int exponent;
    private byte mark;

    /** Whether these bytes, at least one, are a number. */
    boolean scan(byte[] bytes, int from, int to) {
        boolean typeset = Arrays.equals(bytes, from, Math.min(to, from + 3), TYPESET_MINUS, 0, 3);
        boolean negative = typeset || bytes[from] == '-';
        int at = from + (typeset ? 3 : negative || bytes[from] == '+' ? 1 : 0);
        boolean any = false;
        digits = 0;
        exponent = 0;
        mark = 0;
        for (; at < to; at++) {
            byte b = bytes[at];
            if (b >= '0' && b <= '9') {
                any = true;
                if (digits < ROOM_FOR_A_DIGIT) {
                    digits = digits * 10 + (b - '0');
                    exponent -= mark == 0 ? 0 : 1;
                } else if (mark == 0) {
                    exponent++;
                }
            } else if ((b == '.' || b == ',') && mark == 0) {
                mark = b;
            } else {
                break;
            }
        }
        digits = negative ? -digits : digits;
        return any && (at == to || scanExponent(bytes, at, to));
    }

    /** The decimal point or comma that the number had, or 0. */
    byte mark() {
        return mark;
    }

    double value() {
        int size = Math.abs(exponent);
        double power = size < POWERS_OF_TEN.length ? POWERS_OF_TEN[size] : Math.pow(10, size);
        return exponent < 0 ? digits / power : digits * power;
    }

    /** The number times ten to this power, to the nearest whole. */
    long scaled(int power) {
        return scaled(digits, exponent + power);
    }

    static long scaled(long digits, int shift) {
        if (Math.abs(shift) >= POWERS_OF_TEN.length) {
            return shift < 0 || digits == 0 ? 0 : TOO_LARGE;
        }
        long factor = WHOLE_POWERS[Math.abs(shift)];
        if (shift < 0) {
            return digits / factor + digits % factor * 2 / factor;
        }
        return Math.abs(digits * POWERS_OF_TEN[shift]) < Long.MAX_VALUE ? digits * factor : TOO_LARGE;
    }

    private boolean scanExponent(byte[] bytes, int from, int to) {
        int at = from + 1;
        if ((bytes[from] != 'e' && bytes[from] != 'E') || at == to) {
            return false;
        }
        int sign = bytes[at] == '-' ? -1 : 1;
        if ((sign < 0 || bytes[at] == '+') && ++at == to) {
            return false;
        }
        int power = 0;
        for (; at < to && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            power = Math.min(MAX_EXPONENT, power * 10 + bytes[at] - '0');
        }
        exponent += sign * power;
        return at == to;
    }
}
