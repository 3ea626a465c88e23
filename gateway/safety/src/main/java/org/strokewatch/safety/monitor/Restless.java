package org.strokewatch.safety.monitor;

import org.jspecify.annotations.Nullable;

/**
 * A value that changes all the time, and whose change is no news. Any two are equal, so a record that holds one equals
 * another that differs only there.
 */
public record Restless<T>(T value) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Restless;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
