package org.strokewatch.gateway.incident;

/**
 * Tells whether one arm does what a wrist check asks. An accelerometer cannot see height, so a lift is a turn away from
 * where the forearm lay when it was asked, made with a vigour of its own: an arm that is dragged along by the body
 * turns too, but slowly and far less briskly than the other. The thresholds are engineering judgement, not measured on
 * patients. Constant cost, and no allocation for a sample.
 */
final class Forearm {
    /** Half of the right angle between an arm at rest and one held up, less a margin for stiff shoulders. */
    private static final double LIFT_COSINE = Math.cos(Math.toRadians(40));

    /** A held arm may sag this far before it counts as dropped. */
    private static final double HOLD_COSINE = Math.cos(Math.toRadians(30));

    /** All that is asked of an arm that was weak already. */
    private static final double STIR_COSINE = Math.cos(Math.toRadians(15));

    private static final double HOLD_S = 3;
    private static final double GRAVITY_TIME_CONSTANT_S = 0.4;
    private static final double VIGOUR_TIME_CONSTANT_S = 2;

    /** Above the flicker of a resting sensor. */
    private static final double NOISE_G = 0.045;

    /** Reached by turning 40 degrees within about 3 s. */
    private static final double LIFT_VIGOUR_GS = 0.08;

    private static final double SHARE_OF_OTHER_ARM = 0.25;

    /** The longest step that one sample stands for, so that a gap counts neither as holding nor as vigour. */
    private static final double MAX_STEP_S = 0.1;

    private final double[] gravity = new double[3];
    private final double[] rest = new double[3];
    private double lastS = Double.NaN;
    private double vigourGs;
    private boolean asked;
    private boolean restKnown;
    private double upForS = Double.NaN;
    private double stirredS = Double.NEGATIVE_INFINITY;
    private double liftedS = Double.NEGATIVE_INFINITY;
    private double heldS = Double.NEGATIVE_INFINITY;

    /** Movement counts from now on. Asking again changes nothing. */
    void ask() {
        asked = true;
    }

    void stopAsking() {
        asked = false;
        restKnown = false;
        upForS = Double.NaN;
    }

    void sample(double timeS, double x, double y, double z, Forearm other) {
        if (!Double.isFinite(x + y + z)) {
            return;
        }
        // After a silence, where the arm lay before says nothing about what it did when asked.
        boolean afresh = Double.isNaN(lastS) || (!restKnown && timeS - lastS > HOLD_S);
        if (asked && !restKnown && !afresh) {
            System.arraycopy(gravity, 0, rest, 0, 3);
            restKnown = true;
        }
        double stepS = afresh ? 0 : Math.max(0, Math.min(timeS - lastS, MAX_STEP_S));
        double weight = afresh ? 1 : stepS / (GRAVITY_TIME_CONSTANT_S + stepS);
        double dx = x - gravity[0];
        double dy = y - gravity[1];
        double dz = z - gravity[2];
        gravity[0] += weight * dx;
        gravity[1] += weight * dy;
        gravity[2] += weight * dz;
        double bodyG = Math.max(0, Math.sqrt(dx * dx + dy * dy + dz * dz) - NOISE_G);
        vigourGs += stepS * (bodyG - vigourGs / VIGOUR_TIME_CONSTANT_S);
        lastS = timeS;
        if (restKnown) {
            judge(stepS, other.vigourAt(timeS));
        }
    }

    private void judge(double stepS, double otherVigourGs) {
        double cosine = dot(gravity, rest) / Math.sqrt(dot(gravity, gravity) * dot(rest, rest));
        if (cosine <= STIR_COSINE && vigourGs >= LIFT_VIGOUR_GS / 4) {
            stirredS = lastS;
        }
        if (cosine <= LIFT_COSINE && vigourGs >= Math.max(LIFT_VIGOUR_GS, SHARE_OF_OTHER_ARM * otherVigourGs)) {
            liftedS = lastS;
            upForS = Double.isNaN(upForS) ? 0 : upForS;
        }
        upForS = cosine <= HOLD_COSINE ? upForS + stepS : Double.NaN;
        if (upForS >= HOLD_S) {
            heldS = lastS;
        }
    }

    private double vigourAt(double timeS) {
        return timeS - lastS <= VIGOUR_TIME_CONSTANT_S ? vigourGs : 0;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    boolean isAsked() {
        return asked;
    }

    /** When it last turned a little, having been asked. */
    double stirredS() {
        return stirredS;
    }

    /** When it last made a clear, deliberate movement, having been asked. */
    double liftedS() {
        return liftedS;
    }

    /** When it was last up, having been lifted and held. */
    double heldS() {
        return heldS;
    }
}
