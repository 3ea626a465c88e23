package org.strokewatch.detection.adaptive;

import java.util.List;
import java.util.Locale;

/** How much of an arm's strength is left, from all to none. */
public enum Grade {
    SOUND,
    /** It joins fewer movements, and weakly. */
    PARESIS,
    /** It moves only when it is jostled or carried. */
    PLEGIA;

    static final List<Grade> LOSSES = List.of(PARESIS, PLEGIA);

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean worseThan(Grade other) {
        return compareTo(other) > 0;
    }
}
