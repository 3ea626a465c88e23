package org.strokewatch.testbed.bluez;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for bluetoothd on a private bus, with the adapter hci0 and any that are added, and with the faults that
 * the real one is known for on demand. Thread-safe: its monitor guards its devices too. Adapter and devices outlive
 * {@link #stop}.
 */
public final class StandInBluez implements AutoCloseable {
    /** The address of hci0. */
    public static final String ADAPTER_ADDRESS = "B8:27:EB:00:00:00";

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
    private final List<StandInAdapter> adapters = new ArrayList<>();
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private volatile @Nullable ObjectTree tree;
    private volatile @Nullable Agents agents;

    /** It is not on the bus until {@link #start}. */
    public StandInBluez(String busAddress) {
        this.busAddress = busAddress;
        adapters.add(new StandInAdapter(this, "hci0", ADAPTER_ADDRESS));
    }

    /** Adds to hci0 a bonded device that is in reach. */
    public StandInDevice add(String address, Peripheral peripheral) {
        return hci0().add(address, peripheral);
    }

    public synchronized StandInAdapter hci0() {
        return adapters.get(0);
    }

    /** Plugs in another adapter, which is on. */
    public StandInAdapter addAdapter(String name, String address) {
        StandInAdapter adapter = new StandInAdapter(this, name, address);
        change(() -> adapters.add(adapter));
        return adapter;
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
            adapters.forEach(StandInAdapter::reset);
        }
        if (stopped != null) {
            stopped.close();
        }
    }

    /** Sets the state of hci0. */
    public void adapter(AdapterState next) {
        hci0().state(next);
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

    boolean running() {
        return tree != null;
    }

    synchronized void change(Runnable edit) {
        edit.run();
        refresh();
        notifyAll();
    }

    /** Brings the exported objects in line with the state. */
    void refresh() {
        onBus(objects -> adapters.forEach(adapter -> adapter.refresh(objects)));
    }
}
