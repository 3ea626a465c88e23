package org.strokewatch.gateway.bracelet.protocol;

/** Follows the 16-bit sequence numbers of live samples through wrap-around, repeats and gaps. For one thread. */
final class Sequence {
    private long next;

    Sequence(long next) {
        this.next = next;
    }

    /** Takes a batch, and returns how many of its leading samples had come before or been passed over. */
    int take(int firstLowBits, int count) {
        long first = next + (short) (firstLowBits - next);
        int repeated = (int) Math.max(0, Math.min(count, next - first));
        next = Math.max(next, first + count);
        return repeated;
    }
}
