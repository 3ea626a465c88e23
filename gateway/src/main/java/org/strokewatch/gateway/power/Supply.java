package org.strokewatch.gateway.power;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.NutAddress;
import org.strokewatch.gateway.config.Settings;

/** A place that may tell of a back-up supply. */
interface Supply {
    /** Its name in a message. */
    String name();

    /** Empty if there is no battery there. Blocks. */
    Optional<Reading> read() throws IOException;

    /**
     * The places that the configuration names. Touches none of them.
     *
     * @param machines whether this machine's own stand in for those that it does not name
     */
    static List<Supply> of(Config config, boolean machines) {
        List<Supply> supplies = new ArrayList<>();
        config.find(Settings.POWER_SYSFS)
                .map(folder -> new KernelSupply(folder, true))
                .or(() -> Optional.of(new KernelSupply(Path.of("/sys/class/power_supply"), false))
                        .filter(own -> machines))
                .ifPresent(supplies::add);
        Optional<Optional<NutAddress>> nut = config.find(Settings.POWER_NUT);
        if (nut.isPresent()) {
            nut.get().ifPresent(address -> supplies.add(new NutSupply(address, () -> true)));
        } else if (machines) {
            // Whoever installed NUT's server has a UPS, even if it has not answered since the boot.
            supplies.add(new NutSupply(NutAddress.LOCAL, () -> Files.exists(Path.of("/sbin/upsd"))));
        }
        return supplies;
    }
}
