package org.strokewatch.safety.incident;

/**
 * Tells whether one arm does what a wrist check asks. An accelerometer cannot see height, so a lift is a brisk turn of
 * the forearm and a brisk turn back. A limp arm turns too, when it slides off a lap or the body rolls, but it stays
 * where it lands, and moves with far less vigour than the arm that drags it. The thresholds are engineering judgement,
 * not measured on patients. Constant cost, and no allocation for a sample.
 */
final class Forearm {
    /**
     * What is asked of an arm.
     *
     * @param vigourGs body acceleration summed over the last seconds, in g times seconds
     * @param shareOfOther the least vigour, as a share of the other arm's at the time
     */
    record Demand(double outDegrees, double backDegrees, double vigourGs, double shareOfOther) {
        /** Half of the right angle from rest to the ceiling, less a margin for stiff shoulders, within about 4 s. */
        static final Demand SOUND_ARM = new Demand(40, 25, 0.08, 0.4);

        static final Demand WEAK_ARM = new Demand(15, 10, 0.02, 0);
    }

    private static final double HOLD_S = 2;
    private static final double GRAVITY_TIME_CONSTANT_S = 0.4;
    private static final double VIGOUR_TIME_CONSTANT_S = 2;

    /** The resting direction follows the arm this slowly, so that a drift never adds up to a lift. */
    private static final double REST_TIME_CONSTANT_S = 15;

    /** Longer than a lift takes. */
    private static final double LATELY_TIME_CONSTANT_S = 4;

    /** Above the flicker of a resting sensor. */
    private static final double NOISE_G = 0.045;

    /** What the arm did in a longer gap, as under the motor, was not seen and earns nothing. */
    private static final double GAP_S = 0.3;

    private final double[] gravity = new double[3];
    private final double[] rest = new double[3];
    /** Where it lay a few seconds ago, and where that was when it was last marked. */
    private final double[] lately = new double[3];

    private final double[] marked = new double[3];
    private Demand demand = Demand.SOUND_ARM;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double vigourGs;
    private boolean asked;
    private boolean up;
    private double farthestDegrees;
    private double upForS;
    private double liftedS = Double.NEGATIVE_INFINITY;
    private double heldS = Double.NEGATIVE_INFINITY;

    void demand(Demand next) {
        demand = next;
    }

    /** Whether its bracelet shows the question. Only movement made meanwhile counts. */
    void asked(boolean now) {
        asked = now;
        up &= now;
    }

    void sample(double timeS, double x, double y, double z, Forearm other) {
        if (!Double.isFinite(x + y + z)) {
            return;
        }
        boolean first = lastS == Double.NEGATIVE_INFINITY;
        boolean gap = timeS - lastS > GAP_S;
        double stepS = gap ? 0 : Math.max(0, timeS - lastS);
        double weight = gap ? 1 : stepS / (GRAVITY_TIME_CONSTANT_S + stepS);
        double dx = x - gravity[0];
        double dy = y - gravity[1];
        double dz = z - gravity[2];
        gravity[0] += weight * dx;
        gravity[1] += weight * dy;
        gravity[2] += weight * dz;
        vigourGs = vigourAt(timeS) + stepS * Math.max(0, Math.sqrt(dx * dx + dy * dy + dz * dz) - NOISE_G);
        lastS = timeS;
        for (int axis = 0; axis < 3; axis++) {
            lately[axis] += (first ? 1 : stepS / LATELY_TIME_CONSTANT_S) * (gravity[axis] - lately[axis]);
        }
        if (!asked || first) {
            restTowardsGravity(1);
        } else if (up) {
            awaitLowering(stepS, other.vigourAt(timeS));
        } else if (degreesFromRest() >= demand.outDegrees() && isBrisk(demand.vigourGs(), other.vigourAt(timeS))) {
            up = true;
            upForS = 0;
            farthestDegrees = 0;
        } else {
            restTowardsGravity(stepS / REST_TIME_CONSTANT_S);
        }
    }

    private void awaitLowering(double stepS, double otherVigourGs) {
        double degrees = degreesFromRest();
        farthestDegrees = Math.max(farthestDegrees, degrees);
        if (farthestDegrees - degrees < demand.backDegrees()) {
            upForS += stepS;
        } else if (isBrisk(demand.vigourGs() / 2, otherVigourGs)) {
            liftedS = lastS;
            heldS = upForS >= HOLD_S ? lastS : heldS;
            up = false;
        } else if (degrees < demand.outDegrees() - demand.backDegrees()) {
            up = false;
        }
    }

    private boolean isBrisk(double leastGs, double otherVigourGs) {
        return vigourGs >= Math.max(leastGs, demand.shareOfOther() * otherVigourGs);
    }

    private void restTowardsGravity(double weight) {
        for (int axis = 0; axis < 3; axis++) {
            rest[axis] += weight * (gravity[axis] - rest[axis]);
        }
    }

    double degreesFromRest() {
        return degreesFrom(rest);
    }

    /** Gravity along the forearm: a Bangle.js's x axis runs across its screen. The sign depends on the wrist. */
    double alongG() {
        return gravity[0];
    }

    /** How much that differs from its rest. */
    double alongChangeG() {
        return Math.abs(gravity[0] - rest[0]);
    }

    /** Notes where it has lain in the last seconds. */
    void mark() {
        System.arraycopy(lately, 0, marked, 0, marked.length);
    }

    double degreesFromMark() {
        return degreesFrom(marked);
    }

    /** Takes its present direction as its rest, as after a change of posture that looked like a lift. */
    void restHere() {
        up = false;
        restTowardsGravity(1);
    }

    private double degreesFrom(double[] direction) {
        double cosine = dot(gravity, direction) / Math.sqrt(dot(gravity, gravity) * dot(direction, direction));
        return Double.isNaN(cosine) ? 0 : Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
    }

    double vigourAt(double timeS) {
        return vigourGs * Math.exp(-Math.max(0, timeS - lastS) / VIGOUR_TIME_CONSTANT_S);
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** Whether it has been lifted and not yet lowered. */
    boolean isUp() {
        return up;
    }

    /** The time of its latest sample. */
    double lastS() {
        return lastS;
    }

    boolean isAsked() {
        return asked;
    }

    /** When it was last lifted and lowered, having been asked. */
    double liftedS() {
        return liftedS;
    }

    /** When it was last lifted, held and lowered, having been asked. */
    double heldS() {
        return heldS;
    }
}
