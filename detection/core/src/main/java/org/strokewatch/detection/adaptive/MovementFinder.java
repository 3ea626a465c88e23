package org.strokewatch.detection.adaptive;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.signal.Direction;
import org.strokewatch.detection.signal.Second;

/** Cuts the paired seconds into {@link Movement}s. It counts the seconds that it is given, so a gap adds no length. */
final class MovementFinder {
    /** A movement ends after this much stillness. One arm often follows the other by a second or two. */
    private static final int ENDING_S = 3;
    /** A longer movement is handed on in pieces, so that one that never ends still counts. */
    private static final int LONGEST_S = 45;

    private final Consumer<Movement> movements;
    private final Arm left = new Arm();
    private final Arm right = new Arm();
    private int lengthS;
    private long stillS;
    private long stillBeforeS;
    private double endS;

    MovementFinder(Consumer<Movement> movements) {
        this.movements = movements;
    }

    void add(Second leftSecond, Second rightSecond) {
        if (leftSecond.moving() || rightSecond.moving()) {
            if (lengthS == 0) {
                stillBeforeS = stillS;
            } else {
                lengthS += (int) stillS;
            }
            lengthS++;
            stillS = 0;
            endS = Math.max(leftSecond.endS(), rightSecond.endS());
        } else {
            stillS++;
        }
        left.add(leftSecond, lengthS > 0);
        right.add(rightSecond, lengthS > 0);
        if (stillS >= ENDING_S || lengthS >= LONGEST_S) {
            flush();
        }
    }

    /** Ends the movement in hand, if there is one. */
    void flush() {
        if (lengthS > 0) {
            Movement movement = new Movement(endS, lengthS, stillBeforeS, left.take(), right.take());
            lengthS = 0;
            movements.accept(movement);
        }
    }

    /** How long both wrists have been seen to be still. */
    long stillS() {
        return stillS;
    }

    /** Drops the movement in hand and starts the stillness afresh. */
    void clear() {
        left.take();
        right.take();
        lengthS = 0;
        stillS = 0;
    }

    private static final class Arm {
        private @Nullable Direction start;
        private double effortGs;
        private double turnDeg;

        void add(Second second, boolean inMovement) {
            if (!inMovement || start == null) {
                start = second.down();
            }
            if (inMovement) {
                turnDeg = Math.max(turnDeg, start.degreesTo(second.down()));
                effortGs += second.moving() ? second.spreadG() : 0;
            }
        }

        Movement.Part take() {
            Movement.Part part = new Movement.Part(effortGs, turnDeg);
            start = null;
            effortGs = 0;
            turnDeg = 0;
            return part;
        }
    }
}
