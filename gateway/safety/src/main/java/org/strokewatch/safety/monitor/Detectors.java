package org.strokewatch.safety.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Recollection;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.bracelet.Bracelets;

/**
 * Detection over samples that may come late. For the event loop; times are monotonic seconds.
 *
 * <p>The <b>main</b> detector is fed in order of time, and only as far as both wrists are settled, so it finds what it
 * would have found in an unbroken stream. It owns the profile and the history. The <b>stand-in</b> takes each live
 * sample at once, holes and all. It runs all the time, because a fall or a stroke may be half seen when a link breaks.
 * Its falls are always raised, and its other findings only while the main detector is behind.
 *
 * <p>Bracelets without a backlog never call {@link #settled}. They get no stand-in and no queue.
 */
final class Detectors {
    /** Live frames alone leave the main detector up to 2 s behind. */
    static final double BEHIND_S = 5;
    /** The most samples fed in one call. Ticks alone then catch up at 40 times real time. */
    static final int SLICE = 1000;

    /** The span that the two-arm indices describe. Once all of it lies further back, they say nothing of today. */
    private static final double ASYMMETRY_S = 4 * 3600;

    /** What the detectors tell the monitor. */
    interface Listener {
        void suspicion(Suspicion suspicion, boolean armSuspect);

        void activity(Side side, Activity activity);

        /** A detector threw this, and has been replaced. */
        void failed(RuntimeException cause);
    }

    private final Listener listener;
    private final SampleQueue queue = new SampleQueue();
    private final SampleSink toMain = new ToMain();
    private final Twins twins = new Twins();
    /** The stand-in's findings of the last seconds, on which the main detector may yet have its say. */
    private final List<Suspicion> undecided = new ArrayList<>();
    /** For each wrist; infinity for one that has no backlog. */
    private final double[] settledS = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    private final double[] fedS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private DetectionSettings settings;
    private History history = new History() {};
    private Detection main;
    private @Nullable Detection standIn;
    private @Nullable Asymmetry asymmetry;
    private boolean mainFinished = true;
    private double heldUntilS = Double.NEGATIVE_INFINITY;

    Detectors(DetectionSettings settings, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        main = newMain();
    }

    void history(History next) {
        history = next;
    }

    /** Sets what a detector starts from next time, with what has been learned by now. */
    void configure(DetectionSettings next) {
        settings = next.withProfile(profile());
    }

    /** Goes on between two samples with this profile, and with the evidence so far. */
    void adopt(Profile profile, double nowS) {
        settings = settings.withProfile(profile);
        main.finish();
        main = succeeding(main, newMain(), nowS);
        if (standIn != null) {
            standIn.finish();
            standIn = succeeding(standIn, newStandIn(), nowS);
        }
    }

    Recollection recollect(double nowS) {
        return upToDate(nowS).recollect(nowS);
    }

    void resume(Recollection recollection, double thenS) {
        main.resume(recollection, thenS);
        if (standIn != null) {
            standIn.resume(recollection, thenS);
        }
    }

    /** From 0 to 1, at which a suspicion is due. */
    double evidence(Side side, double nowS) {
        return upToDate(nowS).evidence(side);
    }

    void live(Side side, double timeS, double x, double y, double z) {
        if (standIn == null) {
            feedMain(side, timeS, x, y, z);
            return;
        }
        try {
            standIn.sample(side, timeS, x, y, z);
        } catch (RuntimeException e) {
            standIn = newStandIn();
            listener.failed(e);
        }
        enqueue(side, timeS, x, y, z);
    }

    void late(Side side, double timeS, double x, double y, double z) {
        if (timeS >= mainS()) {
            enqueue(side, timeS, x, y, z);
        }
    }

    void pressure(Side side, double timeS, double hectopascals, boolean late) {
        if (standIn == null) {
            toMain.pressure(side, timeS, hectopascals);
            return;
        }
        if (!late) {
            standIn.pressure(side, timeS, hectopascals);
        }
        if (queue.isFull()) {
            queue.takeOldest(toMain);
        }
        queue.addPressure(side, timeS, hectopascals);
    }

    /** A bracelet has been put on or taken off. */
    void handled(Side side, double timeS) {
        main.handled(side, timeS);
        current().handled(side, timeS);
    }

    boolean hasPressure(Side side) {
        return current().hasPressure(side);
    }

    /** No more samples of this wrist will come from before this time. */
    void settled(Side side, double timeS, double nowS) {
        if (standIn == null) {
            standIn = succeeding(main, newStandIn(), nowS);
        }
        settledS[side.ordinal()] = timeS;
        catchUp(nowS);
    }

    /** Stops waiting for a wrist that has no bracelet any more. */
    void unpaired(Side side) {
        settledS[side.ordinal()] = Double.POSITIVE_INFINITY;
    }

    /** Live samples have stopped. A bracelet may break in the very fall that it has half reported. */
    void liveStopped() {
        current().finish();
    }

    /** @param hold stops the learning, until the main detector is past the samples taken meanwhile */
    void tick(boolean hold, double nowS) {
        heldUntilS = hold ? nowS : heldUntilS;
        current().holdLearning(hold);
        if (standIn == null) {
            return;
        }
        main.holdLearning(hold || mainS() < heldUntilS);
        catchUp(nowS);
        undecided.removeIf(suspicion -> mainS() > suspicion.timeS() + 1);
        while (!undecided.isEmpty() && nowS - mainS() > BEHIND_S) {
            raise(undecided.remove(0), true);
        }
    }

    Profile profile() {
        return main.profile();
    }

    Optional<Asymmetry> asymmetry(double nowS) {
        return Optional.ofNullable(asymmetry).filter(latest -> nowS - latest.endS() <= ASYMMETRY_S);
    }

    boolean asleep() {
        return current().asleep();
    }

    double walkingS() {
        return current().walkingS();
    }

    /** The detector that has the latest samples. */
    private Detection current() {
        return standIn == null ? main : standIn;
    }

    private Detection upToDate(double nowS) {
        return nowS - mainS() > BEHIND_S ? current() : main;
    }

    private static Detection succeeding(Detection old, Detection next, double nowS) {
        next.resume(old.recollect(nowS), nowS);
        return next;
    }

    private double mainS() {
        return Math.max(fedS[0], fedS[1]);
    }

    private void enqueue(Side side, double timeS, double x, double y, double z) {
        if (queue.isFull()) {
            queue.takeOldest(toMain);
        }
        queue.add(side, timeS, x, y, z);
    }

    private void catchUp(double nowS) {
        double untilS = Math.max(Math.min(settledS[0], settledS[1]), nowS - Bracelets.BACKLOG_S);
        for (int fed = 0; fed < SLICE; fed++) {
            double nextS = queue.oldestS();
            if (!mainFinished && Math.min(nextS, Math.min(untilS, nowS)) - mainS() > Wrist.FRESH_S) {
                mainFinished = true;
                main.finish();
            }
            if (nextS > untilS || nextS == Double.POSITIVE_INFINITY) {
                return;
            }
            queue.takeOldest(toMain);
        }
    }

    private void feedMain(Side side, double timeS, double x, double y, double z) {
        if (timeS > fedS[side.ordinal()]) {
            fedS[side.ordinal()] = timeS;
            history.sample(side, timeS, x, y, z);
        }
        mainFinished = false;
        try {
            main.sample(side, timeS, x, y, z);
        } catch (RuntimeException e) {
            main = newMain();
            listener.failed(e);
        }
    }

    private final class ToMain implements SampleSink {
        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            feedMain(side, timeS, x, y, z);
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            history.pressure(side, timeS, hectopascals);
            main.pressure(side, timeS, hectopascals);
        }
    }

    /** A fall is raised after its quiet watch or when the samples stop, but people want to know when it happened. */
    static Suspicion dated(Suspicion found, Detection by) {
        double timeS = found.kind() == Suspicion.Kind.FALL ? by.lastFallS().orElseThrow() : found.timeS();
        return new Suspicion(found.kind(), timeS, found.side(), found.lastNormalS(), found.asleep(), found.evidence());
    }

    private void raise(Suspicion found, boolean byStandIn) {
        Suspicion suspicion = dated(found, byStandIn ? current() : main);
        if (!twins.match(suspicion, byStandIn)) {
            twins.raised(suspicion, byStandIn);
            listener.suspicion(
                    suspicion, (byStandIn ? current() : main).suspectArm().isPresent());
        }
    }

    private Detection newMain() {
        return new Detection(settings.withTrends(true), new Detection.Listener() {
            @Override
            public void suspicion(Suspicion suspicion) {
                raise(suspicion, false);
            }

            @Override
            public void activity(Side side, double timeS, Activity activity) {
                if (standIn == null) {
                    listener.activity(side, activity);
                }
            }

            @Override
            public void minute(Minute minute) {
                history.minute(minute);
            }

            @Override
            public void asymmetry(Asymmetry latest) {
                asymmetry = latest;
                history.asymmetry(latest);
            }
        });
    }

    private Detection newStandIn() {
        return new Detection(settings.withTrends(false), new Detection.Listener() {
            @Override
            public void suspicion(Suspicion suspicion) {
                if (suspicion.kind() == Suspicion.Kind.FALL) {
                    raise(suspicion, true);
                } else if (!twins.match(suspicion, true)) {
                    undecided.add(suspicion);
                }
            }

            @Override
            public void activity(Side side, double timeS, Activity activity) {
                listener.activity(side, activity);
            }
        });
    }
}
