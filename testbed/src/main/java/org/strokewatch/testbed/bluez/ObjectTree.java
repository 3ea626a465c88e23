package org.strokewatch.testbed.bluez;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.Variant;

/** The objects that the stand-in exports as org.bluez, with their properties and signals. Thread-safe. */
final class ObjectTree implements ObjectManager {
    private record Node(String type, Map<String, Variant<?>> properties) {}

    private interface Signal {
        DBusSignal create() throws DBusException;
    }

    private final Map<String, Node> nodes = new ConcurrentHashMap<>();
    private final DBusConnection bus;

    ObjectTree(String busAddress) {
        try {
            DBusConnectionBuilder builder =
                    DBusConnectionBuilder.forAddress(busAddress).withShared(false);
            bus = builder.build();
            bus.exportObject(this);
        } catch (DBusException e) {
            throw new IllegalStateException("cannot join the bus at " + busAddress, e);
        }
    }

    void publish() {
        try {
            bus.requestBusName("org.bluez");
        } catch (DBusException e) {
            throw new IllegalStateException("cannot own org.bluez", e);
        }
    }

    boolean has(String path) {
        return nodes.containsKey(path);
    }

    /** Does nothing if the object is already there. */
    void add(DBusInterface object, String type, Map<String, Object> values) {
        String path = object.getObjectPath();
        if (has(path)) {
            return;
        }
        Map<String, Variant<?>> properties = new ConcurrentHashMap<>();
        values.forEach((name, value) -> properties.put(name, new Variant<>(value)));
        try {
            bus.exportObject(object);
        } catch (DBusException e) {
            throw new IllegalStateException("cannot export " + path, e);
        }
        nodes.put(path, new Node(type, properties));
        emit(() -> new InterfacesAdded("/", new DBusPath(path), Map.of(type, properties)));
    }

    /** Removes an object and all below it. */
    void remove(String root) {
        nodes.forEach((path, node) -> {
            if (path.equals(root) || path.startsWith(root + "/")) {
                nodes.remove(path);
                bus.unExportObject(path);
                emit(() -> new InterfacesRemoved("/", new DBusPath(path), List.of(node.type())));
            }
        });
    }

    /** Does nothing if the object is not there. */
    void set(String path, String name, Object value) {
        Node node = nodes.get(path);
        if (node != null) {
            Variant<?> variant = new Variant<>(value);
            node.properties().put(name, variant);
            emit(() -> new Properties.PropertiesChanged(path, node.type(), Map.of(name, variant), List.of()));
        }
    }

    /** Signals only a change. An empty value takes the property away. */
    void update(String path, String name, Optional<?> value) {
        Node node = nodes.get(path);
        if (node == null) {
            return;
        }
        if (value.isPresent()
                && !new Variant<>(value.get()).equals(node.properties().get(name))) {
            set(path, name, value.get());
        } else if (value.isEmpty() && node.properties().remove(name) != null) {
            emit(() -> new Properties.PropertiesChanged(path, node.type(), Map.of(), List.of(name)));
        }
    }

    DBusConnection bus() {
        return bus;
    }

    Map<String, Variant<?>> properties(String path) {
        Node node = nodes.get(path);
        return node == null ? Map.of() : Map.copyOf(node.properties());
    }

    private void emit(Signal signal) {
        try {
            bus.sendMessage(signal.create());
        } catch (DBusException | RuntimeException e) {
            // Tests kill the bus on purpose, and then there is nobody to tell.
            if (bus.isConnected()) {
                throw new IllegalStateException("cannot send a signal", e);
            }
        }
    }

    void close() {
        bus.disconnect();
    }

    @Override
    public Map<DBusPath, Map<String, Map<String, Variant<?>>>> GetManagedObjects() {
        Map<DBusPath, Map<String, Map<String, Variant<?>>>> all = new HashMap<>();
        nodes.forEach((path, node) -> all.put(new DBusPath(path), Map.of(node.type(), Map.copyOf(node.properties()))));
        return all;
    }

    @Override
    public String getObjectPath() {
        return "/";
    }
}
