package org.strokewatch.safety.bracelet;

/** What the bracelets show the wearer, and how they vibrate. They vibrate in bursts, with quiet spells between. */
public enum Prompt {
    /** The time, and no vibration. */
    NONE,
    /** Asks to lift both arms and lower them, softly enough for a sleeper to stir rather than start. */
    LIFT_ARMS_GENTLY,
    /** Asks to point both arms at the ceiling, count to 3 and lower them, strongly. */
    LIFT_ARMS,
    /** Asks whether the wearer fell, strongly enough to wake a sleeper. */
    CONFIRM_OK,
    /** The alarm has been raised. No answer is asked for. */
    ALARM,
    /** Asks to point that arm alone at the ceiling and hold it there, strongly and on both wrists. */
    HOLD_LEFT_ARM,
    HOLD_RIGHT_ARM,
    /** Asks to lower it, with one burst. */
    LOWER_ARM,
    /** The same screens once the arm is up, with no vibration, which would be taken for the call to lower it. */
    KEEP_LEFT_ARM,
    KEEP_RIGHT_ARM
}
