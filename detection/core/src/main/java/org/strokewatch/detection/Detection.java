package org.strokewatch.detection;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.adaptive.AdaptiveDetector;
import org.strokewatch.detection.fall.FallJudge;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.detection.fall.ImpactFinder;
import org.strokewatch.detection.fall.StillnessAfterFall;
import org.strokewatch.detection.paper.PaperDetector;
import org.strokewatch.detection.signal.Carrier;
import org.strokewatch.detection.trend.Trends;
import org.strokewatch.detection.wrist.Pairing;
import org.strokewatch.detection.wrist.StrokeDetector;
import org.strokewatch.detection.wrist.Wrist;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Watches one wearer: samples in, suspicions out. After a suspicion it goes on as if the check had been passed.
 *
 * <p>Each wrist may come at any rate from 10 to 100 Hz, with gaps, and up to a minute behind the other. Leave out
 * the samples of a bracelet that is not worn, charging or vibrating: evidence of a stroke is gathered only from seconds
 * that both wrists have, while falls and activity need one. Samples that are not finite or out of order are dropped.
 *
 * <p>For one thread. It has no clock, so the queries describe the time of the latest samples, however old those are.
 * Memory is constant, and nothing is allocated for a sample.
 */
public final class Detection implements SampleSink {
    /** Hears the findings, on the thread that feeds the samples. It may use the queries, but must not feed samples. */
    @FunctionalInterface
    public interface Listener {
        void suspicion(Suspicion suspicion);

        /** A wrist's first activity, and then each change. */
        default void activity(Side side, double timeS, Activity activity) {}

        /** With {@link DetectionSettings#withTrends}: each minute that had data, at most a minute after its end. */
        default void minute(Minute minute) {}

        /** With {@link DetectionSettings#withTrends}: each 10 minutes with movement and data from both wrists. */
        default void asymmetry(Asymmetry asymmetry) {}
    }

    /** A wrist that is further behind the other has no say in the queries. */
    private static final double ABSENT_S = 10;
    /** A wrist that sends nothing while the other sends this much has stopped: what it left pending is decided. */
    private static final long STOPPED_S = 10;

    private final Wrist left;
    private final Wrist right;
    private final StrokeDetector strokes;
    private final Profile firstProfile;
    private final ImpactFinder impacts;
    private final StillnessAfterFall afterFall;
    private final @Nullable Trends trends;
    /** For each wrist, how many seconds the other has sent since its last. */
    private final long[] silentS = new long[2];

    private OptionalDouble lastFallS = OptionalDouble.empty();

    public Detection(DetectionSettings settings, Listener listener) {
        firstProfile = settings.profile();
        strokes = switch (settings.detector()) {
            case ADAPTIVE ->
                new AdaptiveDetector(settings, firstProfile.baseline(), settings.vouchedHealthy(), listener::suspicion);
            case PAPER -> new PaperDetector(settings, listener::suspicion);
        };
        Consumer<Suspicion> ofFalls = suspicion -> listener.suspicion(suspicion.withLastNormalS(strokes.lastNormalS()));
        afterFall = new StillnessAfterFall(settings.weakArm(), ofFalls);
        impacts = new ImpactFinder(new FallJudge(FallModel.shipped(), ofFalls, this::fell)::judge);
        trends = settings.trends() ? new Trends(listener::minute, listener::asymmetry) : null;
        Pairing pairing = new Pairing(this::paired);
        Wrist.Listener wiring = new Wrist.Listener() {
            @Override
            public void second(Side side, WristSecond second) {
                impacts.second(side, second);
                if (trends != null) {
                    trends.second(side, second);
                }
                pairing.add(side, second);
                heardFrom(side);
            }

            @Override
            public void activity(Side side, double timeS, Activity activity) {
                listener.activity(side, timeS, activity);
            }
        };
        left = new Wrist(
                Side.LEFT, firstProfile.activityOrPopulation(Side.LEFT).classifier(), settings.trends(), wiring);
        right = new Wrist(
                Side.RIGHT, firstProfile.activityOrPopulation(Side.RIGHT).classifier(), settings.trends(), wiring);
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        wrist(side).sample(timeS, x, y, z);
        impacts.sample(side, timeS, x, y, z);
        if (trends != null) {
            trends.sample(side, timeS, x, y, z);
        }
    }

    /** With it, falls are told from other blows far better. A reading that cannot be believed is passed over. */
    @Override
    public void pressure(Side side, double timeS, double hectopascals) {
        impacts.pressure(side, timeS, hectopascals);
    }

    /**
     * Tells that this bracelet was put on or taken off at this time, so that only a hard blow around then is a fall.
     */
    public void handled(Side side, double timeS) {
        impacts.handled(side, timeS);
    }

    /** Whether this wrist has lately had air pressure, from a sensor that is neither stuck nor wild. */
    public boolean hasPressure(Side side) {
        return impacts.hasPressure(side);
    }

    /** When the latest fall happened, which is up to 40 s before it was raised. */
    public OptionalDouble lastFallS() {
        return lastFallS;
    }

    /**
     * Decides what is pending, such as an impact in the last 40 s. Call it at the end of the input, and whenever all
     * samples stop; more may follow, and the evidence gathered so far is kept.
     */
    public void finish() {
        finish(Side.LEFT);
        finish(Side.RIGHT);
        strokes.finish();
        if (trends != null) {
            trends.finish();
        }
    }

    /** Whether the wearer seems to be asleep, by every wrist that has data. */
    public boolean asleep() {
        return (absent(left) || left.asleep()) && (absent(right) || right.asleep());
    }

    /** The arm that has at least half the evidence against it that a suspicion needs, if just one has. */
    public Optional<Side> suspectArm() {
        return strokes.suspectArm();
    }

    /** The evidence against an arm as a share of what a suspicion needs, from 0 to 1. */
    public double evidence(Side side) {
        return strokes.evidence(side);
    }

    /** The settings' profile with what has been learned since. Save it now and then, and start from it next time. */
    public Profile profile() {
        return strokes instanceof AdaptiveDetector adaptive
                ? firstProfile.withBaseline(adaptive.baseline())
                : firstProfile;
    }

    /** The evidence gathered so far, with its times counted from this one on the samples' clock. */
    public Recollection recollect(double nowS) {
        Map<String, Double> numbers = new HashMap<>();
        carry(Carrier.takingInto(numbers, nowS));
        return new Recollection(numbers);
    }

    /**
     * Goes on from another detection's evidence, as after a restart or a change of settings. What is too old by the
     * next sample is forgotten, as after any gap; so are the other detector's timers or odds.
     *
     * @param thenS when it was recollected, on this detection's clock; it may be negative
     */
    public void resume(Recollection recollection, double thenS) {
        carry(Carrier.puttingBack(recollection.numbers(), thenS));
    }

    /**
     * Hold while an alarm is open: nothing is learned of the wearer, what was not yet learned is forgotten, and an arm
     * that has been suspected is never afterwards taken to have been weak all along.
     */
    public void holdLearning(boolean held) {
        strokes.holdLearning(held);
    }

    /**
     * The length of the current spell of walking, or 0 if the wearer is not walking. Every wrist that has data must
     * agree, since one arm that waves is not a walk. A gap in the samples starts a new spell.
     */
    public double walkingS() {
        if (absent(left)) {
            return right.walkingS();
        }
        return absent(right) ? left.walkingS() : Math.min(left.walkingS(), right.walkingS());
    }

    private void carry(Carrier carrier) {
        strokes.carry(carrier);
        left.carry(carrier.part("left"));
        right.carry(carrier.part("right"));
        afterFall.carry(carrier.part("after_fall"));
    }

    private void paired(WristSecond leftSecond, WristSecond rightSecond) {
        strokes.second(leftSecond, rightSecond);
        afterFall.second(leftSecond, rightSecond);
        if (trends != null) {
            trends.paired(leftSecond.index(), strokes);
        }
    }

    private void fell(Impact impact) {
        lastFallS = OptionalDouble.of(impact.timeS());
        strokes.fell(impact.timeS());
        afterFall.fell(impact);
    }

    private void heardFrom(Side side) {
        silentS[side.ordinal()] = 0;
        if (++silentS[side.other().ordinal()] == STOPPED_S) {
            finish(side.other());
        }
    }

    private void finish(Side side) {
        wrist(side).finish();
        impacts.finish(side);
    }

    private Wrist wrist(Side side) {
        return side == Side.LEFT ? left : right;
    }

    private boolean absent(Wrist wrist) {
        return wrist.latestS() < Math.max(left.latestS(), right.latestS()) - ABSENT_S;
    }
}
