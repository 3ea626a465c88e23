package org.strokewatch.gateway.pairing;

import java.util.List;
import java.util.stream.Collectors;
import org.strokewatch.gateway.bracelet.bluez.Sighting;

/**
 * Where a {@link Pairing} stands.
 *
 * @param number rises with every step; an answer names the step that it is for
 * @param remarks for the installer, complete together
 * @param choices the bracelets on offer, if the kind is {@link Kind#CHOOSE}
 */
public record Step(int number, Kind kind, List<Remark> remarks, List<Sighting> choices) {
    /** What a step wants of the installer. */
    public enum Kind {
        /** Nothing: the gateway is at work. */
        WAIT,
        /** {@link Pairing#choose}. */
        CHOOSE,
        /** {@link Pairing#passkey}. */
        PASSKEY,
        /** {@link Pairing#confirm}, or else {@link Pairing#cancel}. */
        CONFIRM,
        /** That the left bracelet be shaken. */
        SHAKE,
        DONE,
        FAILED,
        CANCELLED
    }

    public Step {
        remarks = List.copyOf(remarks);
        choices = List.copyOf(choices);
    }

    /** The remarks in English. */
    public String message() {
        return remarks.stream().map(Remark::english).collect(Collectors.joining(" "));
    }
}
