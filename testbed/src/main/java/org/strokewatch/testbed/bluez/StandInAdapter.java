package org.strokewatch.testbed.bluez;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.Variant;
import org.strokewatch.testbed.bluez.StandInBluez.AdapterState;

/** One adapter of {@link StandInBluez}, whose monitor guards it. Thread-safe. */
public final class StandInAdapter {
    private static final String NEIGHBOUR = "5A:00:00:00:00:99";
    private static final short NEIGHBOUR_DBM = -80;

    private final StandInBluez bluez;
    private final String path;
    private final String address;
    private final List<StandInDevice> devices = new ArrayList<>();
    private volatile AdapterState state = AdapterState.ON;
    private boolean scanning;
    private boolean filtered;
    private boolean neighbour;
    private boolean scansFail;
    private boolean switchStuck;

    StandInAdapter(StandInBluez bluez, String name, String address) {
        this.bluez = bluez;
        this.path = "/org/bluez/" + name;
        this.address = address;
    }

    /** Adds a bonded device that is in reach. */
    public StandInDevice add(String deviceAddress, Peripheral peripheral) {
        StandInDevice device = new StandInDevice(bluez, this, deviceAddress, peripheral);
        bluez.change(() -> devices.add(device));
        return device;
    }

    public void state(AdapterState next) {
        bluez.change(() -> {
            state = next;
            if (!powered()) {
                reset();
            }
        });
    }

    /** Whether somebody else's device advertises in reach. Only a scan without a filter shows it. */
    public void neighbour(boolean present) {
        bluez.change(() -> neighbour = present);
    }

    /** While set, StartDiscovery answers InProgress. */
    public void failScans(boolean failing) {
        bluez.change(() -> scansFail = failing);
    }

    /** While set, it cannot be switched off or on. */
    public void stickSwitch(boolean stuck) {
        bluez.change(() -> switchStuck = stuck);
    }

    String path() {
        return path;
    }

    boolean carries() {
        return bluez.running() && state == AdapterState.ON;
    }

    void reset() {
        scanning = false;
        devices.forEach(StandInDevice::reset);
    }

    /** Brings the exported objects in line with the state. */
    void refresh(ObjectTree objects) {
        if (state == AdapterState.ABSENT) {
            objects.remove(path);
            return;
        }
        String powerState = powered() ? "on" : state == AdapterState.BLOCKED ? "off-blocked" : "off";
        objects.add(
                new AdapterObject(objects),
                Api.ADAPTER,
                Map.of("Address", address, "Powered", powered(), "PowerState", powerState));
        objects.set(path, "PowerState", powerState);
        objects.set(path, "Powered", powered());
        devices.forEach(device -> device.refresh(objects, scanning));
        String neighbourPath = path + "/dev_" + NEIGHBOUR.replace(':', '_');
        if (neighbour && scanning && !filtered && carries()) {
            objects.add(new Neighbour(neighbourPath), Api.DEVICE, Map.of("Address", NEIGHBOUR, "RSSI", NEIGHBOUR_DBM));
        } else {
            objects.remove(neighbourPath);
        }
    }

    private boolean powered() {
        return state == AdapterState.ON || state == AdapterState.HUNG;
    }

    private void scan(boolean on) {
        bluez.change(() -> {
            bluez.record(on ? "StartDiscovery" : "StopDiscovery");
            if (on && scansFail) {
                throw new org.bluez.Error.InProgress("Operation already in progress");
            }
            if (!powered() || scanning == on) {
                throw new org.bluez.Error.Failed(powered() ? "Discovery is already in that state" : "Not Powered");
            }
            scanning = on;
        });
    }

    private void power(boolean on) {
        synchronized (bluez) {
            bluez.record("Powered " + on);
            if (switchStuck || state == AdapterState.BLOCKED || state == AdapterState.BROKEN) {
                throw new org.bluez.Error.Failed("Failed");
            }
            if (on != powered()) {
                state(on ? AdapterState.ON : AdapterState.OFF);
            }
        }
    }

    private record Neighbour(String at) implements Api.Device {
        @Override
        public void Connect() {
            throw new org.bluez.Error.Failed("le-connection-refused");
        }

        @Override
        public void Disconnect() {
            throw new org.bluez.Error.Failed("Not connected");
        }

        @Override
        public void Pair() {
            Connect();
        }

        @Override
        public String getObjectPath() {
            return at;
        }
    }

    private final class AdapterObject implements Api.Adapter, Properties {
        private final ObjectTree objects;

        AdapterObject(ObjectTree objects) {
            this.objects = objects;
        }

        @Override
        public void SetDiscoveryFilter(Map<String, Variant<?>> filter) {
            synchronized (bluez) {
                bluez.record("SetDiscoveryFilter");
                filtered = filter.containsKey("Pattern") || filter.containsKey("UUIDs");
            }
        }

        @Override
        public void StartDiscovery() {
            scan(true);
        }

        @Override
        public void StopDiscovery() {
            scan(false);
        }

        @Override
        public void RemoveDevice(DBusPath device) {
            synchronized (bluez) {
                devices.forEach(each -> each.removeIfAt(device.getPath()));
            }
        }

        @Override
        @SuppressWarnings("unchecked")
        public <A> A Get(String type, String name) {
            return (A) Objects.requireNonNull(GetAll(type).get(name), name).getValue();
        }

        @Override
        public <A> void Set(String type, String name, A value) {
            if (!name.equals("Powered")) {
                throw new org.bluez.Error.Failed("Only Powered can be set");
            }
            power(Boolean.TRUE.equals(value));
        }

        @Override
        public Map<String, Variant<?>> GetAll(String type) {
            return objects.properties(path);
        }

        @Override
        public String getObjectPath() {
            return path;
        }
    }
}
