package org.strokewatch.detection.wrist;

import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityClassifier;
import org.strokewatch.detection.activity.RestLevel;
import org.strokewatch.detection.activity.RestTracker;
import org.strokewatch.detection.signal.Carrier;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.signal.Motion;
import org.strokewatch.detection.signal.Second;
import org.strokewatch.detection.signal.Summariser;

/** All that is worked out from one wrist alone: samples in; activity and seconds out. Allocates only once a second. */
public final class Wrist {
    /** Takes what a wrist finds. */
    public interface Listener {
        void second(Side side, WristSecond second);

        /** The first activity, and each change. */
        void activity(Side side, double timeS, Activity activity);
    }

    /** A new activity must lead for this long, so that one odd word is not a change. */
    private static final double SETTLING_S = 0.4;

    private final Side side;
    private final ActivityClassifier classifier;
    private final Listener listener;
    private final Gate gate = new Gate();
    private final Motion motion = new Motion();
    private final Summariser summariser;
    private final RestTracker rest = new RestTracker();
    private @Nullable Activity activity;
    private @Nullable Activity leader;
    private double leaderSinceS;
    private double walkingSinceS = Double.NaN;
    private double latestS = Double.NEGATIVE_INFINITY;

    /** @param withBody as for the {@link Summariser} */
    public Wrist(Side side, ActivityClassifier classifier, boolean withBody, Listener listener) {
        summariser = new Summariser(withBody, this::second);
        this.side = side;
        this.classifier = classifier;
        this.listener = listener;
    }

    public void sample(double timeS, double x, double y, double z) {
        Gate.Verdict verdict = gate.admit(timeS, x, y, z);
        if (verdict == Gate.Verdict.DROP) {
            return;
        }
        if (verdict == Gate.Verdict.RESTART) {
            if (timeS < latestS) {
                summariser.flush();
            }
            classifier.restart();
            leader = null;
            walkingSinceS = Double.NaN;
            motion.restart(timeS, x, y, z);
        } else {
            motion.advance(timeS, x, y, z);
        }
        latestS = timeS;
        summariser.add(motion);
        if (classifier.add(motion)) {
            classified(classifier.likeliest());
        }
    }

    /** Hands on the last, unfinished second. */
    public void finish() {
        summariser.flush();
    }

    /** Takes out or puts back whether it sleeps, which decides how a check begins. */
    public void carry(Carrier carrier) {
        rest.carry(carrier.part("rest"));
    }

    /** The time of the last usable sample; minus infinity before the first. */
    public double latestS() {
        return latestS;
    }

    public boolean asleep() {
        return rest.level() == RestLevel.ASLEEP;
    }

    /** The length of the current spell of walking, or 0. A gap ends a spell. */
    public double walkingS() {
        return Double.isNaN(walkingSinceS) ? 0 : latestS - walkingSinceS;
    }

    private void classified(Activity likeliest) {
        // An arm in bed can lie as a standing person's hangs, but nobody stands without stirring for minutes.
        boolean lying = likeliest == Activity.STANDING && rest.level() != RestLevel.ACTIVE;
        Activity seen = lying ? Activity.RESTING : likeliest;
        if (seen != leader) {
            leader = seen;
            leaderSinceS = latestS;
        }
        if (activity != null && latestS - leaderSinceS < SETTLING_S) {
            return;
        }
        if (seen != Activity.WALKING) {
            walkingSinceS = Double.NaN;
        } else if (Double.isNaN(walkingSinceS)) {
            walkingSinceS = leaderSinceS;
        }
        if (seen != activity) {
            activity = seen;
            listener.activity(side, latestS, seen);
        }
    }

    private void second(Second second) {
        if (second.whole()) {
            rest.add(second, walkingS());
        }
        listener.second(side, new WristSecond(second, activity == null ? Activity.RESTING : activity, rest.level()));
    }
}
