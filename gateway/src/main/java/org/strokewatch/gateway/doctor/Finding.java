package org.strokewatch.gateway.doctor;

import java.util.Optional;

/**
 * The result of one check.
 *
 * @param check its name, on which programs may rely
 * @param message what was found and, for a problem, how to mend it
 */
public record Finding(String check, Result result, String message) {
    /** How a check came out. */
    public enum Result {
        OK,
        PROBLEM,
        /** Another problem stands in its way. */
        SKIPPED
    }

    public boolean ok() {
        return result == Result.OK;
    }

    static Finding fine(String check, String message) {
        return new Finding(check, Result.OK, message);
    }

    static Finding problem(String check, String message) {
        return new Finding(check, Result.PROBLEM, message);
    }

    static Finding skipped(String check, String first) {
        return new Finding(check, Result.SKIPPED, "mend the " + first + " first");
    }

    static Finding of(String check, Optional<String> problem, String otherwise) {
        return problem.map(text -> problem(check, text)).orElseGet(() -> fine(check, otherwise));
    }
}
