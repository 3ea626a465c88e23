package org.strokewatch.gateway.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;

/**
 * The faults that hold now, and whether any should be heard, by the table in {@link Cause}. Plain Java: time comes in
 * as monotonic seconds.
 */
public final class Faults {
    /** A hushed fault lets the household finish the night, and is heard again before the next. */
    static final double HUSH_S = 8 * 3600;

    /** Hears of the faults that last long enough to be sent. */
    public interface Listener {
        void raised(Fault fault);

        void cleared(Fault fault);
    }

    private final Supplier<String> ids;
    private final Listener listener;
    private final List<Held> held = new ArrayList<>();

    /** A fault that holds, with what has been done about it. */
    private static final class Held {
        Fault fault;
        final boolean beganAsleep;
        boolean sent;
        double hushedUntilS = Double.NEGATIVE_INFINITY;

        Held(Fault fault, boolean beganAsleep) {
            this.fault = fault;
            this.beganAsleep = beganAsleep;
        }

        /** A bracelet lost from a sleeper is as urgent at noon as at midnight. */
        boolean sounds(boolean night, double nowS) {
            double afterS = fault.cause()
                    .soundAfterS(night || (beganAsleep && fault.side().isPresent()));
            return nowS >= hushedUntilS && nowS - fault.sinceS() >= afterS;
        }
    }

    public Faults(Supplier<String> ids, Listener listener) {
        this.ids = ids;
        this.listener = listener;
    }

    /** Notes a fault of the gateway itself. Noting it again only renews the detail. */
    public void begin(Cause cause, String detail, double nowS) {
        Held known = find(cause, null);
        if (known == null) {
            held.add(new Held(new Fault(ids.get(), cause, Optional.empty(), detail, nowS), false));
        } else {
            known.fault = new Fault(known.fault.id(), cause, Optional.empty(), detail, known.fault.sinceS());
        }
    }

    public void end(Cause cause) {
        end(find(cause, null));
    }

    /** Says whether one bracelet has this fault now. */
    public void set(Cause cause, Side side, boolean holds, boolean asleep, double nowS) {
        Held known = find(cause, side);
        if (!holds) {
            end(known);
        } else if (known == null) {
            held.add(new Held(new Fault(ids.get(), cause, Optional.of(side), "", nowS), asleep));
        }
    }

    /** Sends the faults that have lasted long enough. */
    public void tick(double nowS) {
        for (Held each : List.copyOf(held)) {
            if (!each.sent && nowS - each.fault.sinceS() >= each.fault.cause().sendAfterS) {
                each.sent = true;
                listener.raised(each.fault);
            }
        }
    }

    public boolean sounding(boolean night, double nowS) {
        return held.stream().anyMatch(each -> each.sounds(night, nowS));
    }

    /** Silences the faults that are sounding. One that begins to sound later is still heard. */
    public void hush(boolean night, double nowS) {
        held.stream().filter(each -> each.sounds(night, nowS)).forEach(each -> each.hushedUntilS = nowS + HUSH_S);
    }

    public boolean holds(Cause cause) {
        return find(cause, null) != null;
    }

    public boolean isEmpty() {
        return held.isEmpty();
    }

    /** Oldest first. */
    public List<Fault> all() {
        return held.stream().map(each -> each.fault).toList();
    }

    private void end(@Nullable Held known) {
        if (known != null) {
            held.remove(known);
            if (known.sent) {
                listener.cleared(known.fault);
            }
        }
    }

    private @Nullable Held find(Cause cause, @Nullable Side side) {
        for (int i = 0; i < held.size(); i++) {
            Fault fault = held.get(i).fault;
            if (fault.cause() == cause && fault.side().orElse(null) == side) {
                return held.get(i);
            }
        }
        return null;
    }
}
