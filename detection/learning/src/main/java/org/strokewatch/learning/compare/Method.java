package org.strokewatch.learning.compare;

import java.util.Locale;

/** The ways to come by one wrist's activity model. */
public enum Method {
    /** The population's patterns, which learn nothing from the wearer. */
    BUILT_IN,
    SAX,
    SAX_PUBLISHED,
    GFFSM,
    BOOSTED_GFFSM;

    /** As on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
