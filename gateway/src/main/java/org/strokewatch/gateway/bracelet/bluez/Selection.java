package org.strokewatch.gateway.bracelet.bluez;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The adapter that the gateway is using, among the candidates that {@link Adapters} names. For the link thread. */
final class Selection {
    private @Nullable BluezObjects seen;
    private List<String> candidates = List.of();
    private String adapter = "";
    private Optional<String> bondsElsewhere = Optional.empty();
    private Optional<String> stuck = Optional.empty();

    /** Its path; empty before the first {@link #switchOn}. */
    String adapter() {
        return adapter;
    }

    /**
     * Whether it is on and still a candidate. It is asked for each frame, so it thinks again only when BlueZ has news.
     */
    boolean holds(Bluez bluez, BluezBracelets.Settings settings) throws RadioException {
        BluezObjects objects = bluez.objects();
        if (!objects.equals(seen)) {
            candidates = Adapters.candidates(
                    objects, settings.adapter(), settings.addresses().values());
            bondsElsewhere = Adapters.bondsElsewhere(
                    objects, candidates.get(0), settings.addresses().values());
            seen = objects;
        }
        return candidates.contains(adapter) && objects.powered(adapter);
    }

    /** After {@link #holds} has failed. It keeps to the same adapter if it can. */
    void switchOn(Bluez bluez) throws RadioException {
        adapter = Adapters.switchOnAny(
                bluez,
                candidates.stream()
                        .sorted(Comparator.comparing(path -> !path.equals(adapter)))
                        .toList());
    }

    /** Switches it off, and gives the next candidate its turn: with one adapter, that is the same again. */
    void switchOff(Bluez bluez) throws RadioException {
        stuck = bluez.power(adapter, false)
                .map(failure -> "Bluetooth adapter " + Adapters.name(adapter) + " does not respond (" + failure
                        + "); if this lasts, reboot");
        List<String> ring = candidates.stream().sorted().toList();
        adapter = ring.get((ring.indexOf(adapter) + 1) % ring.size());
    }

    /** It has heard something, so it is not stuck. */
    void heard() {
        stuck = Optional.empty();
    }

    /** @param hears whether there is fresh evidence that it hears */
    Optional<String> trouble(boolean hears) {
        return bondsElsewhere.or(() -> stuck.filter(cause -> !hears));
    }
}
