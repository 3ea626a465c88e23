package org.strokewatch.safety.monitor;

import java.util.Optional;
import java.util.Set;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.clock.NightHours;

/**
 * What the monitor needs to know of this home.
 *
 * @param weakArm the arm that was weak before the gateway came, if any
 * @param paired the wrists that have a bracelet
 */
public record MonitorSettings(
        DetectionSettings detection, Optional<Side> weakArm, NightHours night, Set<Side> paired) {}
