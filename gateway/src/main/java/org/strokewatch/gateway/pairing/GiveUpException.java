package org.strokewatch.gateway.pairing;

/** Pairing cannot go on. The message is one or more whole sentences for the installer. */
final class GiveUpException extends Exception {
    private static final long serialVersionUID = 1;

    GiveUpException(String message) {
        super(message);
    }
}
