package org.strokewatch.gateway.bracelet.bluez;

/** Bluetooth as a whole does not work. The message gives an installer the cause and the way to mend it. */
final class RadioException extends Exception {
    private static final long serialVersionUID = 1;

    RadioException(String cause) {
        super(cause);
    }
}
