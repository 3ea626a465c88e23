package org.strokewatch.safety.fault;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.strokewatch.detection.Side;

/**
 * What the household has accepted of each wrist by hushing: how unwatched it was at the latest press. That covers any
 * cause that leaves it no worse, so a bracelet that flaps between two causes is hushed once. It ends when the wrist has
 * been watched again for a minute. Times are monotonic seconds.
 */
final class WristHushes {
    private static final Side[] SIDES = Side.values();

    private final Loss[] accepted = {Loss.NONE, Loss.NONE};
    private final double[] untilS = new double[SIDES.length];
    private final double[] unwatchedS = new double[SIDES.length];

    /** Whether this fault stops the watch, and takes no more from either wrist than has been accepted. */
    boolean cover(Fault fault, double nowS) {
        boolean covered = fault.stopsTheWatch();
        for (Side side : SIDES) {
            covered &=
                    fault.lossOf(side).compareTo(nowS < untilS[side.ordinal()] ? accepted[side.ordinal()] : Loss.NONE)
                            <= 0;
        }
        return covered;
    }

    /**
     * @param sounding the faults that the press answers
     * @param silent those that hold and were hushed before; a wrist that has got better is accepted only as it is now
     */
    void press(List<Fault> sounding, List<Fault> silent, double nowS) {
        for (Side side : SIDES) {
            Loss heard = worst(sounding, side);
            accepted[side.ordinal()] = Collections.max(List.of(heard, worst(silent, side)));
            untilS[side.ordinal()] = heard == Loss.NONE ? untilS[side.ordinal()] : nowS + Faults.HUSH_S;
        }
    }

    void tick(List<Fault> holding, double nowS) {
        for (Side side : SIDES) {
            if (worst(holding, side) != Loss.NONE) {
                unwatchedS[side.ordinal()] = nowS;
            } else if (nowS - unwatchedS[side.ordinal()] >= Faults.MENDED_S) {
                accepted[side.ordinal()] = Loss.NONE;
            }
        }
    }

    void clear() {
        Arrays.fill(accepted, Loss.NONE);
    }

    private static Loss worst(List<Fault> faults, Side side) {
        Loss worst = Loss.NONE;
        for (Fault fault : faults) {
            worst = fault.lossOf(side).compareTo(worst) > 0 ? fault.lossOf(side) : worst;
        }
        return worst;
    }
}
