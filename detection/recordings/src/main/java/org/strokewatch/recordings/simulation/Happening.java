package org.strokewatch.recordings.simulation;

/** A turn in a scenario's story. What befalls one arm befalls {@link Scenario#AFFECTED_SIDE}. */
enum Happening {
    /** Awake and at home: seated tasks, rests and short walks. */
    POTTERS,
    WALKS,
    FALLS_ASLEEP,
    /** Seated, with one hand at the ear. */
    PHONES,
    /** One arm is paralysed for good, and the wearer stays seated. */
    LOSES_ARM,
    /** Falls, and then neither moves nor answers. */
    FALLS,
    TAKES_BRACELET_OFF
}
