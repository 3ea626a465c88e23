package org.strokewatch.gateway.incident;

import org.strokewatch.gateway.bracelet.Prompt;
import org.strokewatch.gateway.incident.Incident.CheckResult;

/** A wrist check in progress: a question on the bracelets, and a time by which the answer must come. */
sealed interface Check permits ArmCheck, FallCheck {
    Prompt prompt(double nowS);

    /** {@code RUNNING} until it is passed or its time is up. */
    CheckResult result(double nowS);
}
