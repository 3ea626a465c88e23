package org.strokewatch.safety.fault;

/** How much of one wrist's watch is gone. Each is worse than the one before. */
enum Loss {
    NONE,
    /** No stroke can be found, but falls still are. */
    STROKE_WATCH,
    /** The arm is not felt, but an SOS would still come. */
    ARM,
    /** The bracelet answers but cannot be used, though some samples may come. */
    LINK,
    /** Nothing comes from this bracelet. */
    BRACELET,
    /** Nothing would come even if the bracelet were brought back. */
    RADIO
}
