package org.strokewatch.gateway.bracelet.protocol;

/** Follows the 16-bit sequence numbers of live samples through wrap-around, repeats and gaps. For one thread. */
final class Sequence {
    private long next;

    Sequence(long next) {
        this.next = next;
    }

    /** One past the highest number so far. */
    long next() {
        return next;
    }

    /** The highest number so far that has these low 16 bits. */
    long before(int lowBits) {
        return next - 1 - ((next - 1 - lowBits) & 0xFFFF);
    }

    /** Takes a batch, and returns how many of its leading samples had come before or been passed over. */
    int take(int firstLowBits, int count) {
        long first = next + (short) (firstLowBits - next);
        int repeated = (int) Math.max(0, Math.min(count, next - first));
        next = Math.max(next, first + count);
        return repeated;
    }
}
