package org.strokewatch.safety.bracelet;

/** What the bracelets show the wearer, and how they vibrate. They vibrate in bursts, with quiet spells between. */
public enum Prompt {
    /** The time, and no vibration. */
    NONE,
    /** "Lift both arms, then lower them", softly enough for a sleeper to stir rather than start. */
    LIFT_ARMS_GENTLY,
    /** "Point both hands at the ceiling. Count to 3. Lower them.", strongly. */
    LIFT_ARMS,
    /** "Did you fall? Press for I'm OK", strongly enough to wake a sleeper. */
    CONFIRM_OK,
    /** The alarm has been raised. No answer is asked for. */
    ALARM,
    /** "Point only the LEFT arm at the ceiling, and hold it there. Rest the other", strongly. */
    HOLD_LEFT_ARM,
    HOLD_RIGHT_ARM,
    /** "Now lower it", which follows either. */
    LOWER_ARM
}
