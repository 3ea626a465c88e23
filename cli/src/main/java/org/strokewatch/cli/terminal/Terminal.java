package org.strokewatch.cli.terminal;

import java.util.Locale;

/** Values as people read them in a terminal. */
public final class Terminal {
    private Terminal() {}

    /** A span of time as hours, minutes and seconds: 3:34:00. */
    public static String clock(double seconds) {
        long whole = (long) seconds;
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    /** A user's text without control characters, so that it stays one line and cannot drive the terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
