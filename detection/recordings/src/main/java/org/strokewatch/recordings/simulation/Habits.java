package org.strokewatch.recordings.simulation;

import java.util.Random;
import org.strokewatch.detection.Side;

/**
 * What a right-handed person does with both arms. Each method begins one act at the given time and returns how many
 * seconds pass until the next. Unless a comment gives a source, the numbers are plausible choices, not fitted to data.
 */
final class Habits {
    /** How long the body takes to come to rest from the trip that begins a fall. */
    static final double FALL_S = 1.8;

    private final Random random;
    private final Arm left;
    private final Arm right;

    Habits(Random random, Arm left, Arm right) {
        this.random = random;
        this.left = left;
        this.right = right;
    }

    /** Mostly seated, with a walk every few minutes. */
    double potter(double nowS) {
        return chance(0.06) ? walk(nowS, between(12, 35)) : sit(nowS);
    }

    /** A task for both hands, a reach with one or a fidget, and then a rest. */
    double sit(double nowS) {
        double durationS;
        double kind = random.nextDouble();
        if (kind < 0.55) {
            durationS = between(4, 22);
            double vigourG = between(0.07, 0.16);
            use(right, nowS, durationS, vigourG);
            use(left, nowS + between(0, 0.6), durationS * between(0.8, 1), vigourG * between(0.6, 1.1));
        } else if (kind < 0.8) {
            durationS = between(1.5, 5);
            boolean rightHand = chance(0.6);
            use(rightHand ? right : left, nowS, durationS, between(0.06, 0.14));
            (rightHand ? left : right).stir(nowS, durationS, 1, 0.01);
        } else {
            durationS = between(0.6, 2);
            either().stir(nowS, durationS, 5, 0.04);
        }
        return durationS + 1 + pause(9, 60);
    }

    double walk(double nowS, double durationS) {
        left.swing(nowS, durationS, 0);
        right.swing(nowS, durationS, Math.PI);
        return durationS;
    }

    /**
     * A twitch, a shift or a turn of the whole body, and then stillness. In a real two-wrist night both wrists took
     * part in 4% of movements under 2 s, 67% of those of 8 to 16 s and all longer ones. Movements come in clusters.
     */
    double sleep(double nowS) {
        double kind = random.nextDouble();
        double durationS = kind < 0.5 ? between(0.5, 2) : kind < 0.8 ? between(3, 12) : between(14, 30);
        boolean both = chance(kind < 0.5 ? 0.04 : kind < 0.8 ? 0.6 : 1);
        Arm first = either();
        for (Arm arm : both ? new Arm[] {left, right} : new Arm[] {first}) {
            if (kind < 0.5) {
                arm.stir(nowS, durationS, 2, between(0.03, 0.07));
            } else {
                arm.move(nowS + between(0, 1), durationS, between(-25, 40), between(-120, 120), between(0.06, 0.15));
            }
        }
        return durationS + 2 + (chance(0.5) ? pause(40, 180) : pause(480, 2400));
    }

    /** The hand at the ear sways with the head, while the free one gestures and doodles. */
    double phone(double nowS) {
        double durationS = between(2, 10);
        double restS = 1 + pause(10, 45);
        boolean shifts = chance(0.15);
        arm(Scenario.AFFECTED_SIDE)
                .move(nowS, durationS + (shifts ? 0 : restS), between(58, 68), between(70, 90), shifts ? 0.06 : 0.015);
        use(arm(Scenario.AFFECTED_SIDE.other()), nowS, durationS, between(0.05, 0.12));
        return durationS + restS;
    }

    /** The arm drops into the lap. */
    void slump(double nowS, Side side) {
        arm(side).move(nowS, 1.5, -20, 35, 0.05);
    }

    /** Both hands work at a strap. */
    double unbuckle(double nowS, double durationS) {
        use(left, nowS, durationS, 0.12);
        use(right, nowS, durationS, 0.1);
        return durationS;
    }

    /** The arms fly out and land on the floor. */
    void fall(double nowS) {
        left.move(nowS, FALL_S, between(-10, 10), between(-60, -20), 0.45);
        right.move(nowS, FALL_S, between(-10, 10), between(-20, 20), 0.45);
    }

    /** What a fall multiplies the wrists' acceleration by: a trip, near weightlessness, the impact and a rebound. */
    static double fallLoad(double sinceTripS) {
        if (!(sinceTripS >= 0 && sinceTripS < FALL_S)) {
            return 1;
        }
        return 1
                + 0.6 * bump(sinceTripS, 0.15, 0.08)
                - 0.75 * bump(sinceTripS, 0.6, 0.2)
                + 4.5 * bump(sinceTripS, 0.92, 0.055)
                + 1.1 * bump(sinceTripS, 1.16, 0.06);
    }

    /** Lifts both arms, palms up, and holds them there. */
    double liftArms(double nowS) {
        left.move(nowS, 2, between(65, 80), between(150, 175), 0.1);
        right.move(nowS, 2, between(65, 80), between(150, 175), 0.1);
        return between(8, 12);
    }

    double lowerArms(double nowS) {
        left.move(nowS, 2, between(-25, -5), between(0, 30), 0.1);
        right.move(nowS, 2, between(-25, -5), between(0, 30), 0.1);
        return between(5, 9);
    }

    /** Lays both arms down, and leaves them there for a moment. */
    double restArms(double nowS) {
        lowerArm(nowS, Side.LEFT);
        return lowerArm(nowS, Side.RIGHT);
    }

    /** Points one arm at the ceiling, where it stays. */
    void holdUp(double nowS, Side side) {
        arm(side).move(nowS, 1.8, between(75, 85), between(150, 175), 0.1);
    }

    double lowerArm(double nowS, Side side) {
        arm(side).move(nowS, 1.8, between(-20, -5), between(0, 30), 0.1);
        return 3;
    }

    /** How long it takes to notice a prompt and understand it. */
    double reactionS(boolean asleep) {
        return asleep ? between(12, 25) : between(4, 8);
    }

    private void use(Arm arm, double startS, double durationS, double vigourG) {
        arm.move(startS, durationS, between(-25, 40), between(-20, 100), vigourG);
    }

    private Arm arm(Side side) {
        return side == Side.LEFT ? left : right;
    }

    private Arm either() {
        return random.nextBoolean() ? left : right;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private double pause(double meanS, double longestS) {
        return Math.min(longestS, -meanS * Math.log(1 - random.nextDouble()));
    }

    private static double bump(double timeS, double centreS, double widthS) {
        double distance = (timeS - centreS) / widthS;
        return Math.exp(-distance * distance);
    }
}
