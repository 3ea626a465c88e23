package org.strokewatch.detection.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.detection.Suspicion.Kind;
import org.strokewatch.detection.wrist.StrokeDetector;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Counts the movements that one arm missed, not minutes: a long movement without it is strong evidence, a twitch is
 * almost none, and quiet sleep is none. Only a stillness of both arms, longer than any in healthy sleep, is timed.
 */
public final class AdaptiveDetector implements StrokeDetector {
    /** The longest stillness of a wrist in 47 sleep-lab nights was 68 minutes. */
    private static final long LONGEST_STILLNESS_S = 90 * 60;
    /** Evidence outlasts a bracelet that is out of reach for a while, but not one that was taken off for hours. */
    private static final long FORGET_AFTER_S = 60 * 60;

    private final Baseline baseline;
    private final Consumer<Suspicion> suspicions;
    private final MovementFinder movements = new MovementFinder(this::weigh);
    private final List<ArmEvidence> arms = List.of(new ArmEvidence(Side.LEFT), new ArmEvidence(Side.RIGHT));
    private OptionalDouble lastNormalS = OptionalDouble.empty();
    private long lastIndex;
    private double nowS;
    private boolean asleep;

    public AdaptiveDetector(Consumer<Suspicion> suspicions) {
        this(Baseline.none(), suspicions);
    }

    public AdaptiveDetector(DetectionSettings settings, Baseline baseline, Consumer<Suspicion> suspicions) {
        this(baseline, suspicions);
    }

    /** Goes on from what was learned of the wearer before. */
    public AdaptiveDetector(Baseline baseline, Consumer<Suspicion> suspicions) {
        this.baseline = baseline;
        this.suspicions = suspicions;
    }

    /** What has been learned of the wearer so far. */
    public Baseline baseline() {
        return baseline;
    }

    @Override
    public double evidence(Side side) {
        return Math.min(1, arms.get(side.ordinal()).sum() / ArmEvidence.ENOUGH);
    }

    @Override
    public void second(WristSecond left, WristSecond right) {
        long stepS = left.index() - lastIndex;
        lastIndex = left.index();
        if (stepS <= 0 || stepS > FORGET_AFTER_S) {
            clear();
        }
        nowS = Math.max(left.motion().endS(), right.motion().endS());
        asleep = left.asleep() && right.asleep();
        movements.add(left.motion(), right.motion());
        if (movements.stillS() >= LONGEST_STILLNESS_S) {
            String evidence = "Neither arm has moved for " + movements.stillS() / 60 + " minutes.";
            raise(new Suspicion(Kind.NO_MOVEMENT, nowS, Optional.empty(), lastNormalS, asleep, evidence));
        }
    }

    @Override
    public void finish() {
        movements.flush();
    }

    @Override
    public Optional<Side> suspectArm() {
        List<ArmEvidence> suspects =
                arms.stream().filter(arm -> arm.sum() >= ArmEvidence.ENOUGH / 2).toList();
        return suspects.size() == 1 ? Optional.of(suspects.get(0).side()) : Optional.empty();
    }

    private void weigh(Movement movement) {
        for (ArmEvidence arm : arms) {
            arm.weigh(movement);
            if (arm.lastNormalS().equals(OptionalDouble.of(movement.endS()))) {
                lastNormalS = arm.lastNormalS();
            }
            if (arm.sum() >= ArmEvidence.ENOUGH) {
                raise(new Suspicion(
                        Kind.ARM_WEAKNESS,
                        nowS,
                        Optional.of(arm.side()),
                        arm.lastNormalS(),
                        asleep,
                        arm.inWords(nowS)));
            }
        }
    }

    private void raise(Suspicion suspicion) {
        clear();
        suspicions.accept(suspicion);
    }

    private void clear() {
        movements.clear();
        arms.forEach(ArmEvidence::clear);
    }
}
