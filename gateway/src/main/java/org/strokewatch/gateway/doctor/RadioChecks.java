package org.strokewatch.gateway.doctor;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.bluez.Bonds;
import org.strokewatch.gateway.bracelet.bluez.Sighting;
import org.strokewatch.gateway.bracelet.protocol.Audition;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.safety.fault.Cause;

/** Bluetooth, from the right to use it down to each bracelet. Blocks. Beside a gateway it only reads from BlueZ. */
final class RadioChecks {
    static final List<String> NAMES = List.of("permissions", "adapter", "left", "right");

    private static final double LOOK_S = 0.25;
    private static final double SEARCH_S = 5;
    /** As for the gateway's own low-battery fault. */
    private static final int LOW_PERCENT = 20;

    private final Config config;
    private final Optional<RunningGateway> gateway;
    private final boolean mute;

    /** @param mute whether a gateway runs that does not answer */
    RadioChecks(Config config, Optional<RunningGateway> gateway, boolean mute) {
        this.config = config;
        this.gateway = gateway;
        this.mute = mute;
    }

    List<Finding> run() {
        Finding allowed = Finding.fine("permissions", "this user may use Bluetooth");
        try (Bonds bonds = new Bonds(
                Optional.empty(),
                config.find(Settings.ADAPTER),
                config.bracelets().values(),
                () -> false)) {
            Finding adapter = adapter(bonds);
            return adapter.ok()
                    ? List.of(allowed, adapter, bracelet(bonds, Side.LEFT), bracelet(bonds, Side.RIGHT))
                    : stopped(allowed, adapter, "adapter");
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage());
            return cause.contains("may not use")
                    ? stopped(
                            Finding.problem("permissions", cause),
                            Finding.skipped("adapter", "permissions"),
                            "permissions")
                    : stopped(Finding.skipped("permissions", "adapter"), Finding.problem("adapter", cause), "adapter");
        }
    }

    private List<Finding> stopped(Finding permissions, Finding adapter, String first) {
        Function<Side, Finding> bracelet =
                side -> config.bracelets().containsKey(side) ? Finding.skipped(side.label(), first) : unpaired(side);
        return List.of(permissions, adapter, bracelet.apply(Side.LEFT), bracelet.apply(Side.RIGHT));
    }

    private Finding adapter(Bonds bonds) throws IOException {
        String name = bonds.adapterName();
        if (bonds.blocked()) {
            return Finding.problem("adapter", name + " is blocked; unblock it with: sudo rfkill unblock bluetooth");
        } else if (!bonds.powered()) {
            return Finding.problem("adapter", name + " is off; switch it on with: bluetoothctl power on");
        }
        Optional<String> problem =
                bonds.bondsElsewhere().or(() -> gateway.flatMap(running -> running.faults(Cause.BLUETOOTH_DOWN)));
        return Finding.of("adapter", problem, name + " is on");
    }

    private Finding bracelet(Bonds bonds, Side side) throws IOException {
        String address = config.bracelets().get(side);
        if (address == null) {
            return unpaired(side);
        } else if (bonds.sighting(address).filter(Sighting::bonded).isEmpty()) {
            return Finding.problem(side.label(), address + " has no bond; " + pairAgain(side));
        } else if (mute) {
            return Finding.skipped(side.label(), "gateway");
        }
        return gateway.isPresent() ? asTold(gateway.get(), side, address) : asHeard(bonds, side, address);
    }

    private static Finding asTold(RunningGateway running, Side side, String address) {
        JsonObject wrist = running.wrist(side);
        Optional<String> problem = running.faults(side);
        if (problem.isEmpty() && !wrist.getBoolean("watched")) {
            problem = Optional.of("the gateway has no fresh samples from " + address + "; put it on, near the gateway");
        }
        return Finding.of(side.label(), problem, healthy(address, wrist.getValue("battery_percent")));
    }

    private static Finding asHeard(Bonds bonds, Side side, String address) throws IOException {
        Optional<Sighting> found = search(bonds, address);
        if (found.isEmpty()) {
            return Finding.problem(side.label(), address + " is out of reach; bring it near, and check that it is on");
        } else if (found.get().connected()) {
            return Finding.problem(
                    side.label(),
                    address + " is held by another program; if that is the gateway, give its --data and --port");
        }
        try {
            Audition audition = bonds.listen(address);
            Optional<String> problem = audition.incompatibility();
            int percent = audition.report().map(Report::batteryPercent).orElse(0);
            if (problem.isEmpty() && percent <= LOW_PERCENT) {
                problem = Optional.of("has " + percent + "% of its battery left; charge it");
            }
            return Finding.of(side.label(), problem.map(text -> address + " " + text), healthy(address, percent));
        } catch (Bonds.SilentException e) {
            return Finding.problem(
                    side.label(), address + " " + e.getMessage() + "; restart it, and failing that " + pairAgain(side));
        } finally {
            bonds.releaseAll();
        }
    }

    private static Optional<Sighting> search(Bonds bonds, String address) throws IOException {
        bonds.startSearch();
        Optional<Sighting> found = Optional.empty();
        for (double searchedS = 0; found.isEmpty() && searchedS < SEARCH_S; searchedS += LOOK_S) {
            bonds.pause(LOOK_S);
            found = bonds.sighting(address).filter(Sighting::inReach);
        }
        bonds.stopSearch();
        return found;
    }

    private static String healthy(String address, Object batteryPercent) {
        return address + " is bonded and streams; battery " + batteryPercent + "%";
    }

    private Finding unpaired(Side side) {
        return Finding.problem(
                side.label(),
                "no bracelet is paired; " + (config.bracelets().isEmpty() ? "run: strokewatch pair" : pairAgain(side)));
    }

    private static String pairAgain(Side side) {
        return "run: strokewatch pair --replace " + side.label();
    }
}
