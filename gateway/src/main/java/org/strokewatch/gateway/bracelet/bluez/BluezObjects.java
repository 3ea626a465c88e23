package org.strokewatch.gateway.bracelet.bluez;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.types.Variant;
import org.strokewatch.gateway.bracelet.protocol.Gatt;

/** What BlueZ held at one moment: its answer to GetManagedObjects. Immutable. */
final class BluezObjects {
    static final String ADAPTER = "org.bluez.Adapter1";
    static final String DEVICE = "org.bluez.Device1";
    static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";

    /** Interfaces and their properties, by object path. */
    private final Map<String, Map<?, ?>> objects = new TreeMap<>();

    private final List<String> adapters;

    BluezObjects(Map<?, ?> managed) {
        managed.forEach((path, interfaces) -> objects.put(((DBusPath) path).getPath(), (Map<?, ?>) interfaces));
        adapters = objects.keySet().stream()
                .filter(path -> property(path, ADAPTER, "Powered").isPresent())
                .toList();
    }

    /** The paths of all adapters, in order. */
    List<String> adapters() {
        return adapters;
    }

    /** An adapter's own Bluetooth address, which its bonds belong to. */
    String address(String adapter) {
        return property(adapter, ADAPTER, "Address").orElse("").toString();
    }

    /** Of several objects with one address, the one that is connected, or else bonded. */
    Optional<String> device(String adapter, String address) {
        return find(adapter, DEVICE, "Address", address).stream()
                .min(Comparator.comparing((String path) -> !connected(path)).thenComparing(path -> !bonded(path)));
    }

    /** The paths of all the adapter's devices, in order. */
    List<String> devices(String adapter) {
        return objects.keySet().stream()
                .filter(path -> path.startsWith(adapter + "/"))
                .filter(path -> property(path, DEVICE, "Address").isPresent())
                .toList();
    }

    /** There may be several: BlueZ can list cached ones beside the live one. */
    List<String> characteristics(String device, String uuid) {
        return find(device, CHARACTERISTIC, "UUID", uuid);
    }

    boolean powered(String adapter) {
        return has(adapter, ADAPTER, "Powered", true);
    }

    boolean blocked(String adapter) {
        return has(adapter, ADAPTER, "PowerState", "off-blocked");
    }

    boolean connected(String device) {
        return has(device, DEVICE, "Connected", true);
    }

    /** Older releases of BlueZ have only Paired. */
    boolean bonded(String device) {
        return property(device, DEVICE, "Bonded")
                .or(() -> property(device, DEVICE, "Paired"))
                .equals(Optional.of(true));
    }

    boolean servicesResolved(String device) {
        return has(device, DEVICE, "ServicesResolved", true);
    }

    /** Older releases of BlueZ do not tell, and then the least is assumed. */
    int mtu(String characteristic) {
        return property(characteristic, CHARACTERISTIC, "MTU")
                .map(mtu -> ((Number) mtu).intValue())
                .orElse(Gatt.MIN_MTU);
    }

    private List<String> find(String parent, String type, String name, String value) {
        return objects.keySet().stream()
                .filter(path -> path.startsWith(parent + "/") && has(path, type, name, value))
                .toList();
    }

    boolean has(String path, String type, String name, Object value) {
        return property(path, type, name).equals(Optional.of(value));
    }

    Optional<Object> property(String path, String type, String name) {
        return objects.getOrDefault(path, Map.of()).get(type) instanceof Map<?, ?> properties
                        && properties.get(name) instanceof Variant<?> variant
                ? Optional.of(variant.getValue())
                : Optional.empty();
    }
}
