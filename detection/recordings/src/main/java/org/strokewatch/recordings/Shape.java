package org.strokewatch.recordings;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * One digit, a decimal mark and a fixed number of decimals, as most tables write every acceleration. All the bytes of
 * such a number are checked and added up at once, in one long, which is quicker than a loop over them.
 */
final class Shape {
    static final int MOST_DECIMALS = Long.BYTES - 2;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long MARK_BYTE = 0xff00L;

    /** In bytes. */
    final int length;

    final double divisor;

    /** The number with all its digits 0. */
    private final long zero;

    private final int unusedBits;
    /** Added to each byte, this sets the top bit of one that is over its limit: 9 for a digit, 0 for the mark. */
    private final long headroom;

    /** @param decimals up to {@link #MOST_DECIMALS} */
    Shape(byte mark, int decimals) {
        length = decimals + 2;
        divisor = Decimal.POWERS_OF_TEN[decimals];
        unusedBits = Byte.SIZE * (Long.BYTES - length);
        zero = ('0' * EACH_BYTE & ~MARK_BYTE) | (long) mark << Byte.SIZE;
        headroom = ((0x7f - 9) * EACH_BYTE & ~MARK_BYTE) | 0x7fL << Byte.SIZE;
    }

    /** The digits that begin here as one whole number, or -1 if they have another shape. Reads eight bytes. */
    int digits(byte[] bytes, int at) {
        long word = (long) EIGHT_BYTES.get(bytes, at) ^ zero;
        if ((((word + headroom) | word) & 0x80 * EACH_BYTE) << unusedBits != 0) {
            return -1;
        }
        // The first digit takes the mark's place. Then neighbours are joined, into twos, fours and all eight.
        word = (word + (word & 0xff) * 0xff) << unusedBits;
        word = (word * 10 + (word >>> 8)) & 0x00ff00ff00ff00ffL;
        word = (word * 100 + (word >>> 16)) & 0x0000ffff0000ffffL;
        return (int) (word * 10_000 + (word >>> 32));
    }
}
