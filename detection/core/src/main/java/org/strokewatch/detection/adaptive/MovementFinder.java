package org.strokewatch.detection.adaptive;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.signal.Direction;
import org.strokewatch.detection.signal.Second;

/** Cuts the paired seconds into {@link Movement}s. It counts the seconds that it is given, so a gap adds no length. */
public final class MovementFinder {
    /** A movement ends after this much stillness. One arm often follows the other by a second or two. */
    private static final int ENDING_S = 3;
    /** A longer movement is handed on in pieces, so that one that never ends still counts. */
    private static final int LONGEST_S = 30;
    /** More than breathing, less than a hand that is held up sways. */
    private static final double STIRRING_G = 0.012;
    /** A task may go round this many, as a meal does between plate, mouth and cup. */
    private static final int POSTURES = 3;

    private final Consumer<Movement> movements;
    private final Arm left = new Arm();
    private final Arm right = new Arm();
    private int lengthS;
    private long stillS;
    private long stillBeforeS;
    private double endS;

    public MovementFinder(Consumer<Movement> movements) {
        this.movements = movements;
    }

    /** Takes the same second of each wrist, and says whether either moved in it. */
    public boolean add(Second leftSecond, Second rightSecond) {
        // Both are held to the noisier sensor's threshold, or its arm would seem to miss all the small movements.
        boolean moving = Math.max(leftSecond.rangeG(), rightSecond.rangeG())
                > Math.max(leftSecond.movingG(), rightSecond.movingG());
        if (moving) {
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
        left.add(leftSecond, rightSecond, moving);
        right.add(rightSecond, leftSecond, moving);
        if (stillS >= ENDING_S || lengthS >= LONGEST_S) {
            flush();
        }
        return moving;
    }

    /** Ends the movement in hand, if there is one. */
    public void flush() {
        if (lengthS > 0) {
            Movement movement = new Movement(endS, lengthS, stillBeforeS, left.take(), right.take());
            lengthS = 0;
            movements.accept(movement);
        }
    }

    /** Drops the movement in hand and starts the stillness afresh. */
    void clear() {
        left.take();
        right.take();
        lengthS = 0;
        stillS = 0;
    }

    private final class Arm {
        private final ArrayDeque<Direction> postures = new ArrayDeque<>();
        private @Nullable Direction start;
        private double effortGs;
        private double pathDeg;
        private double turnDeg;
        private int aloneS;
        private double x;
        private double y;
        private double z;

        void add(Second own, Second other, boolean moving) {
            if (own.effortG() > Math.max(STIRRING_G, 2 * other.effortG())) {
                aloneS++;
            }
            if (start == null || lengthS == 0) {
                start = own.down();
            }
            if (lengthS == 0) {
                return;
            }
            turnDeg = Math.max(turnDeg, start.degreesTo(own.down()));
            // The second after the last moving one completes its turn.
            if (stillS <= 1) {
                double jitterDeg = Math.toDegrees(own.noiseG() / Math.sqrt(own.samples()));
                pathDeg += Math.max(0, own.turnDeg() - jitterDeg);
            }
            if (moving) {
                effortGs += own.effortG();
                x += own.down().x();
                y += own.down().y();
                z += own.down().z();
            }
        }

        Movement.Part take() {
            Direction mean = Direction.of(x, y, z);
            double shiftDeg =
                    postures.stream().mapToDouble(mean::degreesTo).min().orElse(0);
            Movement.Part part = new Movement.Part(effortGs, pathDeg, turnDeg, shiftDeg, aloneS);
            if (lengthS > 0) {
                postures.addLast(mean);
            }
            if (postures.size() > POSTURES) {
                postures.removeFirst();
            }
            start = null;
            effortGs = 0;
            pathDeg = 0;
            turnDeg = 0;
            aloneS = 0;
            x = 0;
            y = 0;
            z = 0;
            return part;
        }
    }
}
