package org.strokewatch.detection.wrist;

import java.util.ArrayDeque;
import java.util.function.BiConsumer;
import org.strokewatch.detection.Side;

/**
 * Matches the two wrists' seconds, whichever arrives first. A second that is not whole at both is dropped: that is
 * what keeps missing data from ever counting as stillness.
 */
public final class Pairing {
    /** How far one wrist may run ahead of the other. It bounds the memory while a wrist is missing. */
    public static final int LONGEST_LAG_S = 60;

    private final ArrayDeque<WristSecond> left = new ArrayDeque<>();
    private final ArrayDeque<WristSecond> right = new ArrayDeque<>();
    private final BiConsumer<WristSecond, WristSecond> leftAndRight;

    public Pairing(BiConsumer<WristSecond, WristSecond> leftAndRight) {
        this.leftAndRight = leftAndRight;
    }

    public void add(Side side, WristSecond second) {
        if (!second.motion().whole()) {
            return;
        }
        ArrayDeque<WristSecond> waiting = side == Side.LEFT ? left : right;
        if (!waiting.isEmpty() && waiting.getLast().index() >= second.index()) {
            waiting.clear(); // the clock was set back
        }
        if (waiting.size() > LONGEST_LAG_S) {
            waiting.removeFirst();
        }
        waiting.addLast(second);
        while (!left.isEmpty() && !right.isEmpty()) {
            long lead = left.getFirst().index() - right.getFirst().index();
            if (lead == 0) {
                leftAndRight.accept(left.removeFirst(), right.removeFirst());
            } else {
                (lead < 0 ? left : right).removeFirst();
            }
        }
    }
}
