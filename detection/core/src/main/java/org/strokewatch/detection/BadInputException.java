package org.strokewatch.detection;

/**
 * A user's file or option cannot be used. The message is one line for that user: it names the file, the line or key,
 * the cause and, where there is one, the way to mend it. The command prints it and exits with status 2.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
