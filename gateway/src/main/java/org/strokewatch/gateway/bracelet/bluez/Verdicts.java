package org.strokewatch.gateway.bracelet.bluez;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Bracelets;

/** Decides whose fault a trouble is, and tells the listener each change once. For the link thread. */
final class Verdicts {
    private final Bracelets.Listener listener;
    private final Timing timing;
    private final Map<Side, String> unusable = new EnumMap<>(Side.class);
    /** A cause, empty for up, or null for nothing yet. */
    private @Nullable String radio;

    private boolean hears;

    /** Begins by saying that there is no evidence that the radio hears. */
    Verdicts(Bracelets.Listener listener, Timing timing) {
        this.listener = listener;
        this.timing = timing;
        listener.radioHears(false);
    }

    /**
     * Tells how things stand while there is an adapter to use.
     *
     * @param adapterTrouble counts only while no bracelet streams
     */
    void review(Map<Side, Peer> peers, Hearing hearing, Optional<String> adapterTrouble, double nowS) {
        boolean oneWorks = peers.values().stream()
                .anyMatch(peer -> peer.jam().inARow() < Jam.RECONNECT_AT
                        && nowS - peer.conversation().lastSampleS() < timing.remedyS());
        Optional<String> down = oneWorks
                ? Optional.empty()
                : peers.values().stream()
                        .flatMap(peer -> peer.jam().cause("connect").stream())
                        .findFirst()
                        .or(() -> hearing.jam().cause("scan"))
                        .or(() -> adapterTrouble);
        // What begins is told before what ends, so that the listener never sees all well in between.
        down.ifPresent(this::radio);
        peers.forEach((side, peer) -> bracelet(
                side,
                peer.jam()
                        .cause("connect to the " + side.label() + " bracelet")
                        .filter(cause -> oneWorks)
                        .or(peer::trouble)));
        radio(down.orElse(""));
        boolean jammed = hearing.jam().inARow() >= Jam.RECONNECT_AT
                || peers.values().stream().anyMatch(peer -> peer.jam().inARow() >= Jam.RECONNECT_AT);
        hears(hearing.hears(nowS) && (oneWorks || !jammed));
    }

    /** Bluetooth as a whole does not work. Returns whether this cause is news. */
    boolean down(String cause) {
        hears(false);
        return radio(cause);
    }

    /** The side has another bracelet now, or none. */
    void forget(Side side) {
        bracelet(side, Optional.empty());
    }

    private boolean radio(String cause) {
        if (cause.equals(radio)) {
            return false;
        }
        radio = cause;
        if (cause.isEmpty()) {
            listener.radioUp();
        } else {
            listener.radioDown(cause);
        }
        return true;
    }

    private void bracelet(Side side, Optional<String> cause) {
        if (cause.isEmpty()) {
            if (unusable.remove(side) != null) {
                listener.usable(side);
            }
        } else if (!cause.get().equals(unusable.put(side, cause.get()))) {
            listener.unusable(side, cause.get());
        }
    }

    private void hears(boolean now) {
        if (now != hears) {
            hears = now;
            listener.radioHears(now);
        }
    }
}
