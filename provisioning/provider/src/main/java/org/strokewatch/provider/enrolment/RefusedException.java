package org.strokewatch.provider.enrolment;

/** A final no to a gateway. The message is one line, for whoever stands beside it. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RefusedException(String message) {
        super(message, null, false, false);
    }
}
