package org.strokewatch.gateway.enrolment;

/** The provider gave no verdict, so the same request may yet succeed. The message is one line for the user. */
public final class NotNowException extends Exception {
    private static final long serialVersionUID = 1;

    NotNowException(String message) {
        super(message);
    }

    NotNowException(String message, Throwable cause) {
        super(message, cause);
    }
}
