package org.strokewatch.gateway.bracelet.bluez;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.matchrules.DBusMatchRuleBuilder;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.messages.MethodCall;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to one run of bluetoothd, and the few calls that the gateway makes of it. When the daemon or the bus
 * goes, this is closed and a new one opened, so that no subscription or object outlives its owner.
 *
 * <p>For the link thread. Calls that wait for the air return a {@link Call}; the others block, for 10 s at most.
 * dbus-java adds three threads: reader, writer and signals.
 */
final class Bluez implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bluez.class);
    private static final String NAME = "org.bluez";
    private static final String BUS = "org.freedesktop.DBus";
    private static final String PROPERTIES = "org.freedesktop.DBus.Properties";
    private static final String OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager";
    /** The properties that decide anything. Others, such as RSSI, change all the time during a scan. */
    private static final Set<String> WATCHED =
            Set.of("Powered", "PowerState", "Connected", "ServicesResolved", "Paired", "Bonded");
    /** bluetoothd answers these calls from memory; one that takes this long is stuck. */
    private static final double ANSWER_S = 10;

    private static final String NOT_RUNNING =
            "the Bluetooth service is not running; start it with: sudo systemctl enable --now bluetooth";

    private final DBusConnection bus;
    private final BiConsumer<String, byte[]> notified;
    /** The latest signal strength in dBm, by device. */
    private final Map<String, Integer> advertisements = new ConcurrentHashMap<>();
    /** The characteristics that this client subscribed to, and that BlueZ has not withdrawn since. */
    private final Set<String> subscribed = ConcurrentHashMap.newKeySet();

    private @Nullable Call stopping;
    private String owner = NAME;
    private BluezObjects objects = new BluezObjects(Map.of());
    private volatile boolean stale = true;
    private volatile boolean ownerChanged;
    private volatile Runnable news = () -> {};

    private Bluez(DBusConnection bus, BiConsumer<String, byte[]> notified) {
        this.bus = bus;
        this.notified = notified;
    }

    /** @param notified takes a characteristic's path and its new value, in order, on the signal thread */
    static Bluez open(Optional<String> busAddress, BiConsumer<String, byte[]> notified) throws RadioException {
        Bluez bluez = new Bluez(connectTo(busAddress), notified);
        try {
            bluez.watch();
            return bluez;
        } catch (DBusException | DBusExecutionException e) {
            bluez.close();
            throw busLost();
        } catch (RadioException | RuntimeException e) {
            bluez.close();
            throw e;
        }
    }

    /** Sets who hears, on the signal thread, that the daemon, an adapter or a connection has come or gone. */
    void onNews(Runnable listener) {
        news = listener;
    }

    private static DBusConnection connectTo(Optional<String> busAddress) throws RadioException {
        try {
            DBusConnectionBuilder builder =
                    busAddress.map(DBusConnectionBuilder::forAddress).orElseGet(DBusConnectionBuilder::forSystemBus);
            // dbus-java #133: several signal threads would reorder the notifications.
            builder.receivingThreadConfig().withSignalThreadCount(1).withMethodCallThreadCount(1);
            // One try. Left alone, dbus-java keeps trying for 10 s before it says that there is no bus.
            builder.transportConfig().withTimeout(1);
            return builder.withShared(false).build();
        } catch (DBusException | RuntimeException e) {
            LOG.debug("No bus", e);
            throw new RadioException(
                    "cannot reach " + busAddress.map(a -> "D-Bus at " + a).orElse("the system D-Bus")
                            + "; check its address, or start it with: sudo systemctl start dbus");
        }
    }

    private void watch() throws DBusException, RadioException {
        bus.addGenericSigHandler(signalsFrom(BUS).withMember("NameOwnerChanged").build(), this::signal);
        Call lookup = send(BUS, "/org/freedesktop/DBus", BUS, "GetNameOwner", "s", NAME);
        lookup.await(ANSWER_S);
        if (lookup.failure().isPresent()) {
            throw new RadioException(NOT_RUNNING);
        }
        // dbus-java compares a rule's sender with the signal's as text, so the rule needs the unique name.
        owner = (String) lookup.result();
        bus.addGenericSigHandler(signalsFrom(owner).build(), this::signal);
    }

    private static DBusMatchRuleBuilder signalsFrom(String sender) {
        return DBusMatchRuleBuilder.create().withType("signal").withSender(sender);
    }

    private void signal(DBusSignal signal) {
        try {
            Object[] values = signal.getParameters();
            switch (signal.getName()) {
                case "NameOwnerChanged" -> {
                    if (NAME.equals(values[0]) && !"".equals(values[1])) {
                        ownerChanged = true;
                        news.run();
                    }
                }
                case "InterfacesAdded" -> added(((DBusPath) values[0]).getPath(), (Map<?, ?>) values[1]);
                case "InterfacesRemoved" -> removed(((DBusPath) values[0]).getPath());
                case "PropertiesChanged" -> changed(signal.getPath(), values[0], (Map<?, ?>) values[1]);
                default -> LOG.trace("Ignored {}", signal);
            }
        } catch (DBusException | RuntimeException e) {
            LOG.warn("Could not read BlueZ's signal {}: {}", signal.getName(), e.toString());
        }
    }

    private void added(String path, Map<?, ?> interfaces) {
        stale = true;
        if (interfaces.get(BluezObjects.DEVICE) instanceof Map<?, ?> properties) {
            noteAdvertisement(path, properties);
        } else if (interfaces.containsKey(BluezObjects.CHARACTERISTIC)) {
            news.run();
        }
    }

    private void removed(String path) {
        stale = true;
        subscribed.removeIf(each -> each.equals(path) || each.startsWith(path + "/"));
    }

    /** Only a signal is fresh: the property keeps its last value for as long as any client scans. */
    private void noteAdvertisement(String device, Map<?, ?> properties) {
        if (properties.get("RSSI") instanceof Variant<?> rssi) {
            advertisements.put(device, ((Number) rssi.getValue()).intValue());
        }
    }

    /** The signal strength in dBm of each device that this adapter has heard since the last call, by path. */
    Map<String, Integer> takeAdvertisements(String adapter) {
        Map<String, Integer> taken = new HashMap<>();
        for (String device : advertisements.keySet()) {
            Integer dbm = advertisements.remove(device);
            if (dbm != null && device.startsWith(adapter + "/")) {
                taken.put(device, dbm);
            }
        }
        return taken;
    }

    private void changed(String path, Object type, Map<?, ?> properties) {
        if (BluezObjects.DEVICE.equals(type)) {
            noteAdvertisement(path, properties);
        }
        if (BluezObjects.CHARACTERISTIC.equals(type) && properties.get("Value") instanceof Variant<?> value) {
            notified.accept(path, bytes(value.getValue()));
        } else if (!Collections.disjoint(WATCHED, properties.keySet())) {
            stale = true;
            news.run();
        }
    }

    /** dbus-java gives a byte array inside a variant as an array or as a list, depending on its release. */
    private static byte[] bytes(Object value) {
        if (value instanceof byte[] array) {
            return array;
        }
        List<?> list = (List<?>) value;
        byte[] bytes = new byte[list.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (Byte) list.get(i);
        }
        return bytes;
    }

    /** BlueZ's objects, fetched again only if a signal or {@link #forget} has put them in doubt. */
    BluezObjects objects() throws RadioException {
        if (!bus.isConnected()) {
            throw busLost();
        }
        if (ownerChanged) {
            throw new RadioException(NOT_RUNNING);
        }
        if (stale) {
            stale = false;
            objects = fetch();
        }
        return objects;
    }

    void forget() {
        stale = true;
    }

    private BluezObjects fetch() throws RadioException {
        Call call = send(owner, "/", OBJECT_MANAGER, "GetManagedObjects", null);
        call.await(ANSWER_S);
        Optional<String> failure = call.failure();
        if (failure.isPresent()) {
            throw new RadioException(
                    failure.get().contains("AccessDenied")
                            ? "this user may not use Bluetooth; add it to the bluetooth group and restart the gateway"
                            : "the Bluetooth service does not answer (" + failure.get()
                                    + "); restart it with: sudo systemctl restart bluetooth");
        }
        try {
            return new BluezObjects((Map<?, ?>) call.result());
        } catch (DBusException e) {
            throw busLost();
        }
    }

    /** Switches the adapter, and returns why that failed, if it did. */
    Optional<String> power(String adapter, boolean on) throws RadioException {
        Call call = send(owner, adapter, PROPERTIES, "Set", "ssv", BluezObjects.ADAPTER, "Powered", new Variant<>(on));
        call.await(ANSWER_S);
        forget();
        return call.failure();
    }

    /** Scans for one device, so that BlueZ makes no objects for all the neighbours' gadgets. */
    Call startScan(String adapter, String address) throws RadioException {
        return scan(adapter, Map.of("Transport", new Variant<>("le"), "Pattern", new Variant<>(address)));
    }

    /** Scans for any device. Given a transport, BlueZ also reports those that are not discoverable. */
    Call startScan(String adapter) throws RadioException {
        return scan(adapter, Map.of("Transport", new Variant<>("le")));
    }

    private Call scan(String adapter, Map<String, Variant<?>> filter) throws RadioException {
        if (stopping != null && !stopping.done()) {
            // BlueZ answers InProgress until the last scan has ended.
            stopping.await(ANSWER_S);
        }
        send(owner, adapter, BluezObjects.ADAPTER, "SetDiscoveryFilter", "a{sv}", filter)
                .await(ANSWER_S);
        return send(owner, adapter, BluezObjects.ADAPTER, "StartDiscovery", null);
    }

    Call stopScan(String adapter) throws RadioException {
        stopping = send(owner, adapter, BluezObjects.ADAPTER, "StopDiscovery", null);
        return stopping;
    }

    Call connect(String device) throws RadioException {
        return send(owner, device, BluezObjects.DEVICE, "Connect", null);
    }

    /** Also cancels a connect that is under way. */
    Call disconnect(String device) throws RadioException {
        return send(owner, device, BluezObjects.DEVICE, "Disconnect", null);
    }

    /** AcquireNotify would be cheaper, but dbus-java's native transport cannot pass its file descriptor. */
    Call subscribe(String characteristic) throws RadioException {
        subscribed.add(characteristic);
        return send(owner, characteristic, BluezObjects.CHARACTERISTIC, "StartNotify", null);
    }

    /** Whether the object has gone since {@link #subscribe}. The subscription went with it, even if it is back. */
    boolean withdrawn(String characteristic) {
        return !subscribed.contains(characteristic);
    }

    /** BlueZ keeps a subscription across a bonded device's reconnection, unless it is ended. */
    Call unsubscribe(String characteristic) throws RadioException {
        return send(owner, characteristic, BluezObjects.CHARACTERISTIC, "StopNotify", null);
    }

    Call write(String characteristic, byte[] value) throws RadioException {
        Map<String, Variant<?>> options = Map.of("type", new Variant<>("request"));
        return send(owner, characteristic, BluezObjects.CHARACTERISTIC, "WriteValue", "aya{sv}", value, options);
    }

    /** Any other call to bluetoothd. */
    Call call(String path, String type, String method, @Nullable String signature, Object... values)
            throws RadioException {
        return send(owner, path, type, method, signature, values);
    }

    /** The unique name of this run of bluetoothd. */
    String owner() {
        return owner;
    }

    /** Offers an object for bluetoothd to call back, on dbus-java's one method thread. */
    void export(DBusInterface object) throws RadioException {
        try {
            bus.exportObject(object);
        } catch (DBusException e) {
            throw busLost();
        }
    }

    private Call send(String to, String path, String type, String method, @Nullable String signature, Object... values)
            throws RadioException {
        try {
            MethodCall call =
                    bus.getMessageFactory().createMethodCall(to, path, type, method, (byte) 0, signature, values);
            bus.sendMessage(call);
            return new Call(call);
        } catch (DBusException | DBusExecutionException e) {
            LOG.debug("Could not call {}", method, e);
            throw busLost();
        }
    }

    private static RadioException busLost() {
        return new RadioException("the connection to D-Bus was lost; if this lasts, run: sudo systemctl restart dbus");
    }

    /** BlueZ ends this client's scan and subscriptions by itself. */
    @Override
    public void close() {
        try {
            bus.disconnect();
        } catch (RuntimeException e) {
            LOG.debug("The bus was already gone", e);
        }
    }
}
