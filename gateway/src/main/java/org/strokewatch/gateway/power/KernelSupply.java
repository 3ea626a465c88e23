package org.strokewatch.gateway.power;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.strokewatch.gateway.power.Reading.Charge;

/**
 * The batteries and chargers that Linux has drivers for, as in its Documentation/ABI/testing/sysfs-class-power. A read
 * may wait on an I2C bus.
 *
 * @param named whether someone chose this folder, so that it has to be there
 */
record KernelSupply(Path folder, boolean named) implements Supply {
    private static final Set<String> BATTERY_TYPES = Set.of("Battery", "UPS");
    private static final Set<String> FED = Set.of("Charging", "Full");

    /** Of several batteries, the one that lasts longest keeps the gateway alive. */
    private static final Comparator<Reading> BEST_FIRST = Comparator.comparing(Reading::mainsLost)
            .thenComparing(Reading::draining)
            .thenComparing(Reading::warning)
            .thenComparing(reading -> -reading.percent().orElse(100));

    @Override
    public String name() {
        return "the battery in " + folder;
    }

    @Override
    public Optional<Reading> read() throws IOException {
        if (!Files.isDirectory(folder)) {
            if (named) {
                throw new IOException("there is no such folder");
            }
            return Optional.empty();
        }
        List<Path> batteries = new ArrayList<>();
        List<Path> chargers = new ArrayList<>();
        try (Stream<Path> devices = Files.list(folder)) {
            for (Path device : devices.toList()) {
                // A mouse's or a keyboard's battery has the scope Device.
                if (!attribute(device, "scope").equals("Device")) {
                    (BATTERY_TYPES.contains(attribute(device, "type")) ? batteries : chargers).add(device);
                }
            }
        }
        List<Reading> readings = new ArrayList<>();
        for (Path battery : batteries) {
            if (!attribute(battery, "present").equals("0")) {
                readings.add(reading(battery, chargers));
            }
        }
        return readings.stream().min(BEST_FIRST);
    }

    private static Reading reading(Path battery, List<Path> chargers) throws IOException {
        boolean online = false;
        boolean offline = false;
        for (Path charger : chargers) {
            String state = attribute(charger, "online");
            offline |= state.equals("0");
            online |= state.matches("[1-9]");
        }
        String status = attribute(battery, "status");
        boolean discharging = status.equals("Discharging");
        // Gauges go on saying Full for a while without mains, so only Charging overrules a charger that is offline.
        boolean mainsLost = !online && (discharging || (offline && !status.equals("Charging")));
        boolean fed = online || FED.contains(status);
        Charge warning = switch (attribute(battery, "capacity_level")) {
            case "Critical" -> Charge.FLAT;
            case "Low" -> Charge.LOW;
            default -> Charge.ENOUGH;
        };
        return new Reading(
                mainsLost, mainsLost || discharging || !fed, Reading.percent(attribute(battery, "capacity")), warning);
    }

    /** Empty if the driver has no such attribute. One that it has, and cannot give, is a failure. */
    private static String attribute(Path device, String name) throws IOException {
        Path file = device.resolve(name);
        return Files.exists(file)
                ? Files.readString(file, StandardCharsets.ISO_8859_1).strip()
                : "";
    }
}
