package org.strokewatch.gateway.bracelet.bluez;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Which adapter to use: one rule for the gateway, pairing and the doctor. Bonds belong to an adapter's address, while
 * its number may change at any boot. Adapters are given as object paths.
 */
final class Adapters {
    private Adapters() {}

    /**
     * The configured adapter; or else those with the best claim to the bonds, the likeliest to work first. Never empty.
     *
     * @param configured a name such as hci0, or an address
     * @param bracelets the configured bracelets' addresses
     */
    static List<String> candidates(BluezObjects objects, Optional<String> configured, Collection<String> bracelets)
            throws RadioException {
        List<String> all = objects.adapters();
        if (all.isEmpty()) {
            // raspberrypi/linux #6462: sometimes absent at boot.
            throw new RadioException("there is no Bluetooth adapter; plug one in, or on a Raspberry Pi remove"
                    + " dtoverlay=disable-bt from config.txt and reboot");
        }
        if (configured.isPresent()) {
            String wanted = configured.get();
            return List.of(all.stream()
                    .filter(path ->
                            name(path).equals(wanted) || objects.address(path).equalsIgnoreCase(wanted))
                    .findAny()
                    .orElseThrow(() -> new RadioException(
                            "there is no Bluetooth adapter " + wanted + "; plug it in, or configure one of "
                                    + all.stream().map(Adapters::name).toList())));
        }
        int best = all.stream()
                .mapToInt(path -> claim(objects, path, bracelets))
                .max()
                .orElseThrow();
        return all.stream()
                .filter(path -> claim(objects, path, bracelets) == best)
                .sorted(Comparator.comparing((String path) -> !objects.powered(path))
                        .thenComparing(objects::blocked)
                        .thenComparing(objects::address))
                .toList();
    }

    /** Bonds with the configured bracelets count most. One with any bracelet counts too, as in the midst of pairing. */
    private static int claim(BluezObjects objects, String adapter, Collection<String> bracelets) {
        int bonds = bonds(objects, adapter, bracelets);
        boolean any = objects.devices(adapter).stream()
                .anyMatch(path ->
                        objects.bonded(path) && Sighting.of(objects, path).bracelet());
        return bonds > 0 ? 1 + bonds : any ? 1 : 0;
    }

    private static int bonds(BluezObjects objects, String adapter, Collection<String> bracelets) {
        return (int) bracelets.stream()
                .filter(address ->
                        objects.device(adapter, address).filter(objects::bonded).isPresent())
                .count();
    }

    /** What to mend if this adapter has none of the bonds and another has, as after their numbers have swapped. */
    static Optional<String> bondsElsewhere(BluezObjects objects, String adapter, Collection<String> bracelets) {
        if (bonds(objects, adapter, bracelets) > 0) {
            return Optional.empty();
        }
        return objects.adapters().stream()
                .filter(other -> bonds(objects, other, bracelets) > 0)
                .findFirst()
                .map(other -> "the bracelets are bonded with Bluetooth adapter " + name(other) + ", not with "
                        + name(adapter) + "; remove bracelets.adapter, or set it to " + objects.address(other));
    }

    /** Returns the first that is on or can be switched on. If there is none, it throws the first one's cause. */
    static String switchOnAny(Bluez bluez, List<String> adapters) throws RadioException {
        List<String> causes = new ArrayList<>();
        for (String adapter : adapters) {
            BluezObjects objects = bluez.objects();
            if (objects.powered(adapter)) {
                return adapter;
            }
            Optional<String> failure = objects.blocked(adapter) ? Optional.of("Blocked") : bluez.power(adapter, true);
            if (failure.isEmpty()) {
                return adapter;
            }
            // Without PowerState, which is experimental in older releases, a block may show only as a failure.
            causes.add("Bluetooth adapter " + name(adapter)
                    + (failure.get().contains("Blocked")
                            ? " is blocked; unblock it with: sudo rfkill unblock bluetooth"
                            : " is off and will not switch on (" + failure.get()
                                    + "); try sudo rfkill unblock bluetooth, then a reboot"));
        }
        throw new RadioException(causes.get(0));
    }

    static String name(String adapter) {
        return adapter.substring(adapter.lastIndexOf('/') + 1);
    }
}
