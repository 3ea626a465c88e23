package org.strokewatch.provider.accounts;

import java.util.Arrays;
import java.util.Locale;
import org.strokewatch.detection.BadInputException;

/** What a caller may do. Each role may do all that the ones before it may. */
public enum Role {
    /** Reads the metrics, which name no home. For tokens only. */
    METRICS,
    /** Sees homes and incidents, answers alarms, and runs self-tests and diagnostics. */
    OPERATOR,
    /** Invites, revokes, configures, edits contacts, manages accounts and reads the audit log. */
    ADMIN;

    public static Role named(String label) {
        return Arrays.stream(values())
                .filter(role -> role.label().equals(label))
                .findAny()
                .orElseThrow(() -> new BadInputException("a role is operator or admin, or for a token also metrics"));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean covers(Role needed) {
        return compareTo(needed) >= 0;
    }
}
