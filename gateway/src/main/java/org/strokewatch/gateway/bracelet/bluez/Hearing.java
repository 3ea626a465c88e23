package org.strokewatch.gateway.bracelet.bluez;

import org.jspecify.annotations.Nullable;

/**
 * The evidence that the radio hears, and the short scans that gather it. A scan fills the pause between two attempts,
 * so it hardly delays a reconnection. For the link thread; times are monotonic seconds.
 */
final class Hearing {
    private final Timing timing;
    private final Jam jam = new Jam();
    private double heardS = Double.NEGATIVE_INFINITY;
    private double beganS = Double.NEGATIVE_INFINITY;
    private double waitedUntilS;
    private @Nullable Call scan;

    Hearing(Timing timing) {
        this.timing = timing;
    }

    /** A frame or an advertisement has come. */
    void heard(double nowS) {
        heardS = nowS;
    }

    boolean hears(double nowS) {
        return nowS - heardS < timing.evidenceS();
    }

    /** The scans that failed. */
    Jam jam() {
        return jam;
    }

    /** Whether the last scan is long enough ago. */
    boolean due(double nowS) {
        return nowS - beganS > timing.listenEveryS();
    }

    /** Whether the last scan failed, or heard nothing, and the next may yet prevent a change of verdict. */
    boolean inDoubt(double nowS) {
        return jam.inARow() > 0 ? jam.inARow() < Jam.NAME_AT : hears(nowS) && heardS < beganS;
    }

    boolean listening() {
        return scan != null;
    }

    void listen(Bluez bluez, String adapter, double nowS) throws RadioException {
        beganS = nowS;
        waitedUntilS = nowS;
        scan = bluez.startScan(adapter);
    }

    void advance(Bluez bluez, String adapter, double nowS) throws RadioException {
        if (scan == null) {
            return;
        }
        if (!scan.done() && nowS - beganS <= timing.stepS()) {
            waitedUntilS = nowS;
        } else if (scan.failure().isPresent()) {
            jam.note(scan.failure().orElse(""));
            stop(bluez, adapter);
        } else if (nowS - waitedUntilS > timing.pauseS()) {
            jam.clear();
            stop(bluez, adapter);
        }
    }

    /** Also after a scan that failed: InProgress means that this client has one running. */
    void stop(Bluez bluez, String adapter) throws RadioException {
        if (scan != null) {
            scan = null;
            bluez.stopScan(adapter);
        }
    }
}
