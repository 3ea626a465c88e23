package org.strokewatch.gateway.power;

import java.io.IOException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.strokewatch.gateway.config.Config;

/**
 * One look at this machine's supplies, for the installer.
 *
 * @param good whether each could be read, and has nothing wrong
 */
public record PowerProbe(boolean good, String description) {
    /** Blocks. */
    public static PowerProbe take(Config config) {
        return take(Supply.of(config, true));
    }

    static PowerProbe take(List<Supply> supplies) {
        List<String> found = new ArrayList<>();
        boolean good = true;
        for (Supply supply : supplies) {
            try {
                Optional<Reading> reading = supply.read();
                reading.ifPresent(present -> found.add(supply.name() + ": " + present.inWords()));
                Gauge gauge = new Gauge(supply.name(), 0);
                gauge.read(reading, 0);
                good &= gauge.power(0).equals(Power.GOOD);
            } catch (IOException e) {
                found.add(supply.name() + " cannot be read (" + cause(e)
                        + "); check its cable, its driver and [power] in the configuration");
                good = false;
            }
        }
        return new PowerProbe(
                good,
                found.isEmpty()
                        ? "no battery or UPS reports, so a power cut comes unannounced"
                        : String.join("; ", found));
    }

    static String cause(Exception failure) {
        if (failure instanceof UnknownHostException) {
            return "its host is unknown";
        }
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
}
