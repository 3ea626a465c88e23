package org.strokewatch.recordings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;

/**
 * What the name of a column of air pressure says: {@code left_pressure_hpa}, {@code Pressure (hPa)},
 * {@code altimeterPressure(kPa)}. A name with any other word, such as {@code blood_pressure}, is not one.
 *
 * @param unit in lower case, or empty
 */
record PressureName(@Nullable Side side, String unit) {
    private static final String FILLERS = "(?:air|atmospheric|barometric|altimeter|wrist|arm|hand|raw|value|in(?!hg))*";
    private static final String SIDE = "(left|right|l|r)?";

    /** Matched against the words run together, because "hPa" is broken in two as if it were camel case. */
    private static final Pattern NAME = Pattern.compile(FILLERS + SIDE + FILLERS
            + "(?:(?:barometer|baro)?pressure|barometer|baro)" + FILLERS + SIDE + FILLERS
            + "([hk]?pa|m?bar|mb|mmhg|inhg|psi)?" + SIDE);

    /** No real name is longer, and the pattern's stack grows with the length. */
    private static final int LONGEST = 80;

    /** Null if the column is not air pressure. */
    static @Nullable PressureName of(ColumnName name) {
        String joined = String.join("", name.words());
        Matcher parts = NAME.matcher(joined);
        if (joined.length() > LONGEST || !parts.matches()) {
            return null;
        }
        String side =
                parts.group(1) != null ? parts.group(1) : parts.group(2) != null ? parts.group(2) : parts.group(4);
        return new PressureName(
                side == null ? null : side.startsWith("l") ? Side.LEFT : Side.RIGHT,
                parts.group(3) != null ? parts.group(3) : name.unit().toLowerCase(Locale.ROOT));
    }

    /** Of several columns for one wrist, the one that is surest of its unit is read. */
    int rank() {
        return unit.equals("hpa") ? 3 : unit.isEmpty() ? 1 : 2;
    }
}
