package org.strokewatch.detection;

import java.util.Locale;

/** What one wrist says that the wearer is doing. Resting covers sitting and lying. */
public enum Activity {
    RESTING,
    STANDING,
    WALKING;

    /** The name used in files and messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
