package org.strokewatch.safety.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;

/**
 * The faults that hold now, and whether any should be heard, by the table in {@link Cause}. A fault that comes and goes
 * is one fault, whose spells add up until it has stayed away for a minute. Plain Java: time comes in as monotonic
 * seconds.
 */
public final class Faults {
    /** A hushed fault lets the household finish the night, and is heard again before the next. */
    static final double HUSH_S = 8 * 3600;

    /** Longer than a failing link takes to connect and drop again. */
    static final double MENDED_S = 60;

    /** Hears of the faults that last long enough to be sent. */
    public interface Listener {
        void raised(Fault fault);

        void cleared(Fault fault);
    }

    private final Supplier<String> ids;
    private final Listener listener;
    private final List<Known> known = new ArrayList<>();
    private double tickS;

    /** A fault that holds or lately held, with what has been done about it. */
    private static final class Known {
        Fault fault;
        /** Whether the wearer slept when it began or, if it waits for the day, sleeps now. */
        boolean asleep;

        boolean holds = true;
        double lastedS;
        double absentS;
        boolean sent;
        boolean outlastedPause;
        double hushedUntilS = Double.NEGATIVE_INFINITY;

        Known(Fault fault, boolean asleep) {
            this.fault = fault;
            this.asleep = asleep;
        }
    }

    public Faults(Supplier<String> ids, Listener listener) {
        this.ids = ids;
        this.listener = listener;
    }

    /** Notes a fault of the gateway itself. Noting it again only renews the detail. */
    public void begin(Cause cause, String detail, double nowS) {
        Known each = find(cause, null);
        if (each == null) {
            known.add(new Known(new Fault(ids.get(), cause, Optional.empty(), detail, nowS), false));
        } else {
            each.fault = new Fault(each.fault.id(), cause, Optional.empty(), detail, each.fault.sinceS());
            each.holds = true;
        }
    }

    public void end(Cause cause) {
        Known each = find(cause, null);
        if (each != null) {
            each.holds = false;
        }
    }

    /** Says whether one bracelet has this fault now. */
    public void set(Cause cause, Side side, boolean holds, boolean asleep, double nowS) {
        Known each = find(cause, side);
        if (each != null) {
            each.holds = holds;
            each.asleep = cause.waitsForDay() ? asleep : each.asleep;
        } else if (holds) {
            known.add(new Known(new Fault(ids.get(), cause, Optional.of(side), "", nowS), asleep));
        }
    }

    /** The wearer has gone out with both bracelets: however long that lasts, it is heard only if night falls. */
    public void away() {
        for (Known each : known) {
            if (each.fault.cause() == Cause.OUT_OF_REACH) {
                each.lastedS = Math.min(each.lastedS, Cause.OUT_OF_REACH.soundAfterS(true));
            }
        }
    }

    /** Ends {@link Cause#PAUSED}. A bracelet that is still off is heard at once, at any hour, even if hushed before. */
    public void pauseEnded() {
        end(Cause.PAUSED);
        for (Known each : known) {
            if (each.holds && each.fault.cause().meansTakenOff()) {
                each.outlastedPause = true;
                each.hushedUntilS = Double.NEGATIVE_INFINITY;
            }
        }
    }

    /** Sends the faults that have lasted long enough, and clears those that have stayed away. */
    public void tick(double nowS) {
        double stepS = nowS - tickS;
        tickS = nowS;
        for (Known each : List.copyOf(known)) {
            each.lastedS += each.holds ? Math.min(stepS, nowS - each.fault.sinceS()) : 0;
            each.absentS = each.holds ? 0 : each.absentS + stepS;
            if (!each.sent && each.lastedS >= each.fault.cause().sendAfterS) {
                each.sent = true;
                listener.raised(each.fault);
            }
            if (each.absentS >= MENDED_S) {
                known.remove(each);
                if (each.sent) {
                    listener.cleared(each.fault);
                }
            }
        }
    }

    public boolean sounding(boolean night, double nowS) {
        return known.stream().anyMatch(each -> sounds(each, night, nowS));
    }

    /** Silences the faults that are sounding. One that begins to sound later is still heard. */
    public void hush(boolean night, double nowS) {
        known.stream().filter(each -> sounds(each, night, nowS)).forEach(each -> each.hushedUntilS = nowS + HUSH_S);
    }

    public boolean holds(Cause cause) {
        Known each = find(cause, null);
        return each != null && each.holds;
    }

    /** Those that hold now, oldest first. */
    public List<Fault> all() {
        return known.isEmpty()
                ? List.of()
                : known.stream()
                        .filter(each -> each.holds)
                        .map(each -> each.fault)
                        .toList();
    }

    /** A bracelet lost from a sleeper is as urgent at noon as at midnight. */
    private boolean sounds(Known each, boolean night, double nowS) {
        boolean due = each.outlastedPause || each.lastedS >= each.fault.cause().soundAfterS(night || each.asleep);
        boolean excused = each.fault.side().isPresent() && holds(Cause.PAUSED);
        return each.holds && due && !excused && nowS >= each.hushedUntilS;
    }

    private @Nullable Known find(Cause cause, @Nullable Side side) {
        for (int i = 0; i < known.size(); i++) {
            Fault fault = known.get(i).fault;
            if (fault.cause() == cause && fault.side().orElse(null) == side) {
                return known.get(i);
            }
        }
        return null;
    }
}
