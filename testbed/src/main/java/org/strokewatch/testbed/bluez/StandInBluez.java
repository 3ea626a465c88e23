package org.strokewatch.testbed.bluez;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for bluetoothd on a private bus, with one adapter, hci0, and with the faults that the real one is known
 * for on demand. Thread-safe: its monitor guards its devices too. Adapter and devices outlive {@link #stop}.
 */
public final class StandInBluez implements AutoCloseable {
    static final String ADAPTER_PATH = "/org/bluez/hci0";

    /** What state the adapter is in. */
    public enum AdapterState {
        ON,
        /** Off, until a client switches it on. */
        OFF,
        /** Off, and fails to switch on. */
        BROKEN,
        /** Off, by rfkill. */
        BLOCKED,
        /** Claims to be on and connected, but carries nothing until it is switched off. */
        HUNG,
        ABSENT
    }

    private final String busAddress;
    private final List<StandInDevice> devices = new ArrayList<>();
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private volatile @Nullable ObjectTree tree;
    private volatile AdapterState state = AdapterState.ON;
    private volatile @Nullable Agents agents;
    private boolean scanning;

    /** It is not on the bus until {@link #start}. */
    public StandInBluez(String busAddress) {
        this.busAddress = busAddress;
    }

    /** Adds a bonded device that is in reach. */
    public synchronized StandInDevice add(String address, Peripheral peripheral) {
        StandInDevice device = new StandInDevice(this, address, peripheral);
        devices.add(device);
        refresh();
        return device;
    }

    public synchronized void start() {
        ObjectTree started = new ObjectTree(busAddress);
        tree = started;
        agents = new Agents(started.bus());
        started.add(agents, Api.AGENT_MANAGER, Map.of());
        refresh();
        started.publish();
    }

    /** Leaves the bus with no signal of its own, as a killed bluetoothd does. Every connection ends. */
    public void stop() {
        ObjectTree stopped;
        synchronized (this) {
            stopped = tree;
            tree = null;
            scanning = false;
            devices.forEach(StandInDevice::dropLink);
        }
        if (stopped != null) {
            stopped.close();
        }
    }

    public synchronized void adapter(AdapterState next) {
        state = next;
        if (!powered()) {
            scanning = false;
            devices.forEach(StandInDevice::dropLink);
        }
        refresh();
    }

    /** The calls so far, such as "StartDiscovery", "Powered false" or "Connect AA:BB:CC:DD:EE:01". */
    public List<String> calls() {
        return List.copyOf(calls);
    }

    @Override
    public void close() {
        stop();
    }

    Agents agents() {
        return Objects.requireNonNull(agents);
    }

    void record(String call) {
        calls.add(call);
    }

    void onBus(Consumer<ObjectTree> action) {
        ObjectTree running = tree;
        if (running != null) {
            action.accept(running);
        }
    }

    boolean carries() {
        return tree != null && state == AdapterState.ON;
    }

    /** Brings the exported objects in line with the state. */
    void refresh() {
        onBus(objects -> {
            if (state == AdapterState.ABSENT) {
                objects.remove(ADAPTER_PATH);
                return;
            }
            String powerState = powered() ? "on" : state == AdapterState.BLOCKED ? "off-blocked" : "off";
            objects.add(
                    new AdapterObject(objects), Api.ADAPTER, Map.of("Powered", powered(), "PowerState", powerState));
            objects.set(ADAPTER_PATH, "PowerState", powerState);
            objects.set(ADAPTER_PATH, "Powered", powered());
            devices.forEach(device -> device.refresh(objects, scanning));
        });
    }

    private boolean powered() {
        return state == AdapterState.ON || state == AdapterState.HUNG;
    }

    private synchronized void scan(boolean on) {
        record(on ? "StartDiscovery" : "StopDiscovery");
        if (!powered() || scanning == on) {
            throw new org.bluez.Error.Failed(powered() ? "Discovery is already in that state" : "Not Powered");
        }
        scanning = on;
        refresh();
    }

    private synchronized void power(boolean on) {
        record("Powered " + on);
        if (state == AdapterState.BLOCKED || state == AdapterState.BROKEN) {
            throw new org.bluez.Error.Failed("Failed");
        }
        if (on != powered()) {
            adapter(on ? AdapterState.ON : AdapterState.OFF);
        }
    }

    private final class AdapterObject implements Api.Adapter, Properties {
        private final ObjectTree objects;

        AdapterObject(ObjectTree objects) {
            this.objects = objects;
        }

        @Override
        public void SetDiscoveryFilter(Map<String, Variant<?>> filter) {
            record("SetDiscoveryFilter");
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
            synchronized (StandInBluez.this) {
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
            return objects.properties(ADAPTER_PATH);
        }

        @Override
        public String getObjectPath() {
            return ADAPTER_PATH;
        }
    }
}
