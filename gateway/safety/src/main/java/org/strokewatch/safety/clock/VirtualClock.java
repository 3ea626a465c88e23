package org.strokewatch.safety.clock;

import java.time.Instant;

/** Time that moves only when it is set, for simulations, recordings and tests. Event loop only. */
public final class VirtualClock implements Clock {
    private Instant start;
    private double nowS;

    /** @param start what the wall clock shows at 0 s */
    public VirtualClock(Instant start) {
        this.start = start;
    }

    public void set(double nowS) {
        this.nowS = nowS;
    }

    /** Steps the wall clock alone, as a time server or a person does. */
    public void setWall(Instant now) {
        start = now.minusMillis(Math.round(nowS * 1000));
    }

    @Override
    public double monotonicS() {
        return nowS;
    }

    @Override
    public Instant wall() {
        return start.plusMillis(Math.round(nowS * 1000));
    }

    @Override
    public boolean trusted() {
        return true;
    }

    @Override
    public boolean virtual() {
        return true;
    }
}
