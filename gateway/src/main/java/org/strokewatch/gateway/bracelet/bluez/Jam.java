package org.strokewatch.gateway.bracelet.bluez;

import java.util.List;
import java.util.Optional;

/** A run of BlueZ's errors that say nothing of distance. For the link thread. It outlives every remedy. */
final class Jam {
    /** One such error is common, and the disconnect or the end of the scan that follows it is the first remedy. */
    static final int RECONNECT_AT = 2;
    /** A new connection to the bus has been tried. */
    static final int POWER_CYCLE_AT = 3;
    /** Every remedy has been tried. */
    static final int NAME_AT = 4;

    /**
     * How a connect ends when the air or the far end is at fault: from BlueZ's error.h, and the errno texts of older
     * releases. Whatever else it says is taken for Bluetooth's own fault.
     */
    private static final List<String> OF_THE_AIR = List.of(
            "abort",
            "connection-timeout",
            "page-timeout",
            "Connection timed out",
            "refused",
            "Host is down",
            "Function not implemented",
            "link-layer-protocol",
            "gatt-browsing");

    private int inARow;
    private String error = "";

    static boolean isOfTheAir(String connectFailure) {
        return OF_THE_AIR.stream().anyMatch(connectFailure::contains);
    }

    /** The words stay once it is named, so that the fault is steady. */
    void note(String failure) {
        if (inARow < NAME_AT) {
            inARow++;
            error = failure;
        }
    }

    void clear() {
        inARow = 0;
    }

    int inARow() {
        return inARow;
    }

    /** @param deed what Bluetooth cannot do, such as "scan" */
    Optional<String> cause(String deed) {
        return inARow < NAME_AT
                ? Optional.empty()
                : Optional.of("Bluetooth cannot " + deed + " (" + error
                        + "); restart it with: sudo systemctl restart bluetooth, and if this lasts, reboot");
    }
}
