package org.strokewatch.safety.incident;

import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.CheckResult;

/** A wrist check in progress: a question on the bracelets, and a time by which the answer must come. */
sealed interface Check permits ArmCheck, FallCheck, HoldCheck {
    Prompt prompt(double nowS);

    /** Hears that the {@link Answers} have taken a sample of this time. */
    default void sampled(double timeS) {}

    /** {@code RUNNING} until it is passed or its time is up. */
    CheckResult result(double nowS);
}
