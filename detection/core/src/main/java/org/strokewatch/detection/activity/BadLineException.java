package org.strokewatch.detection.activity;

/** One line of a model's text is wrong. Whoever knows the file that the text came from turns this into a message. */
public final class BadLineException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int index;

    public BadLineException(int index, String cause) {
        super(cause);
        this.index = index;
    }

    /** Which line, from 0, not counting blank lines and comments. */
    public int index() {
        return index;
    }
}
