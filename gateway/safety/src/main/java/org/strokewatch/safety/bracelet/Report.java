package org.strokewatch.safety.bracelet;

import java.util.OptionalDouble;

/**
 * A bracelet's account of itself.
 *
 * @param sensorRateHz the rate at which its sensor is meant to sample. Empty for a recording, which has no sensor to
 *     judge: its rate is its own affair, and a coarse one may repeat one value for an hour.
 * @param firmware its version, for people to read
 * @param asksForOneArm whether its app knows the prompts that hold and lower one arm
 */
public record Report(
        boolean worn,
        boolean charging,
        int batteryPercent,
        OptionalDouble sensorRateHz,
        String firmware,
        boolean asksForOneArm) {
    public Report {
        if (batteryPercent < 0 || batteryPercent > 100) {
            throw new IllegalArgumentException("battery must be 0 to 100%, not " + batteryPercent);
        }
    }

    /** Of a bracelet that asks only for both arms. */
    public Report(boolean worn, boolean charging, int batteryPercent, OptionalDouble sensorRateHz, String firmware) {
        this(worn, charging, batteryPercent, sensorRateHz, firmware, false);
    }
}
