package org.strokewatch.gateway.bracelet.bluez;

import io.vertx.core.Context;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.Bracelets;
import org.strokewatch.gateway.bracelet.Prompt;

/** The real bracelets, through BlueZ over D-Bus. So far it only reports that it has no link. */
public final class BluezBracelets implements Bracelets {
    /**
     * Where the bracelets are.
     *
     * @param busAddress a D-Bus address; empty for the system bus, which DBUS_SYSTEM_BUS_ADDRESS may name
     * @param adapter such as hci0; empty for the first
     * @param addresses upper-case Bluetooth addresses; a side that is not paired yet is absent
     */
    public record Settings(Optional<String> busAddress, Optional<String> adapter, Map<Side, String> addresses) {}

    private final Context loop;

    public BluezBracelets(Context loop, DoubleSupplier monotonicS, Settings settings) {
        this.loop = loop;
    }

    @Override
    public void start(Listener listener) {
        loop.runOnContext(ignored -> listener.radioDown("this build has no Bluetooth link"));
    }

    @Override
    public void show(Prompt prompt) {}

    @Override
    public void stop() {}
}
