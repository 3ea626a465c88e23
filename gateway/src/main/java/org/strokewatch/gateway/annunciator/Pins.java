package org.strokewatch.gateway.annunciator;

import java.io.IOException;
import java.util.Optional;

/**
 * The seam between the annunciator and the hardware. Called on the annunciator's own thread, where it may block. Each
 * pin is claimed on first use and fails on its own, with a message for the installer; calling again is the retry.
 */
public interface Pins {
    void setBuzzer(boolean on) throws IOException;

    /** Why the buzzer may be silent although it can be set. It is played all the same, in case that is wrong. */
    default Optional<String> buzzerDoubt() {
        return Optional.empty();
    }

    void setLed(boolean on) throws IOException;

    /** The raw level, bounces included. */
    boolean isButtonDown() throws IOException;

    /** Lets go of the pins. */
    void close();
}
