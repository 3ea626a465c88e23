package org.strokewatch.detection.activity;

/** The three resting levels of Villar et al. 2015, for one wrist. */
public enum RestLevel {
    /** Up and about, just sat down, or busy with something light such as reading. */
    ACTIVE,
    /** Doing nothing, or napping. */
    IDLE,
    /** Hardly moving for a long while. */
    ASLEEP
}
