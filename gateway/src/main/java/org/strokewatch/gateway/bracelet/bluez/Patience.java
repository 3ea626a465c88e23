package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Blocking waits with a deadline. Each throws {@link CancellationException} soon after the work is cancelled. */
final class Patience {
    private static final long LOOK_EVERY_NS = 50_000_000;

    private final BooleanSupplier cancelled;

    interface Condition {
        boolean holds() throws RadioException;
    }

    Patience(BooleanSupplier cancelled) {
        this.cancelled = cancelled;
    }

    /** Returns whether the condition came to hold in time. */
    boolean until(double seconds, Condition condition) throws RadioException {
        long startNs = System.nanoTime();
        while (!cancelled.getAsBoolean()) {
            if (condition.holds()) {
                return true;
            }
            if (System.nanoTime() - startNs > seconds * 1e9) {
                return false;
            }
            LockSupport.parkNanos(LOOK_EVERY_NS);
        }
        throw new CancellationException();
    }

    void pause(double seconds) throws RadioException {
        until(seconds, () -> false);
    }

    /** Why the call failed, if it did. */
    Optional<String> outcome(double seconds, Call call) throws RadioException {
        until(seconds, call::done);
        return call.failure();
    }
}
