package org.strokewatch.gateway.bracelet.bluez;

/**
 * How long the link waits, in seconds.
 *
 * @param tickS between looks at replies and deadlines
 * @param pauseS of radio silence after a failed attempt, and between attempts to reach BlueZ
 * @param stepS for any one step: a scan, a connect, the services, a write, a disconnect
 * @param silenceS without a live sample, before a connection is given up and made again
 * @param powerCycleS without a frame from either bracelet, before the adapter is first switched off and on
 */
record Timing(double tickS, double pauseS, double stepS, double silenceS, double powerCycleS) {
    /**
     * Chosen so that a bracelet back in reach waits out at most one failed attempt on the other (13 s), and so that a
     * power cycle comes well before a lost bracelet has been a fault for 5 minutes.
     */
    static final Timing DEFAULT = new Timing(0.1, 3, 10, 10, 120);

    /** Between scans for evidence: 30 s, so that the radio scans for a tenth of the time at most. */
    double listenEveryS() {
        return 10 * pauseS;
    }

    /** How long evidence that the radio hears lasts: 3 minutes, which spans a power cycle and several empty scans. */
    double evidenceS() {
        return 1.5 * powerCycleS;
    }

    /** How long a remedy may interrupt a sound link: a minute, which allows for failed attempts on the other. */
    double remedyS() {
        return powerCycleS / 2;
    }

    /** Between looks just after a step has begun. */
    double eagerTickS() {
        return tickS / 5;
    }

    /** Between looks while no reply is awaited. Frames come more often, and each brings a look of its own. */
    double calmTickS() {
        return 10 * tickS;
    }
}
