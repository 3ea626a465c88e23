package org.strokewatch.testbed.radio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.UInt16;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.bluez.Api;
import org.strokewatch.testbed.bluez.Peripheral;

/** Puts a {@link Peripheral} on the air, through the real bluetoothd's GATT server on one controller. */
public final class GattWatch implements AutoCloseable {
    /** What the watch serves. */
    public enum Firmware {
        /** It advertises, without the service. */
        NONE,
        /** It takes commands from anyone. */
        OPEN,
        /** It takes commands only over a passkey-protected link, as a bracelet does. */
        GUARDED
    }

    private static final String SERVICE_UUID = "7d1c0001-52a6-4f0b-9e3d-6b8a41c5f2e7";
    private static final String FRAMES_UUID = "7d1c0002-52a6-4f0b-9e3d-6b8a41c5f2e7";
    private static final String COMMANDS_UUID = "7d1c0003-52a6-4f0b-9e3d-6b8a41c5f2e7";
    private static final String ADAPTER = "org.bluez.Adapter1";
    private static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";
    private static final DBusPath APPLICATION = new DBusPath("/watch");
    private static final DBusPath SERVICE = new DBusPath("/watch/service");
    private static final DBusPath FRAMES = new DBusPath("/watch/service/frames");
    private static final DBusPath COMMANDS = new DBusPath("/watch/service/commands");
    private static final DBusPath ADVERTISEMENT = new DBusPath("/advertisement");
    private static final DBusPath SCREEN = new DBusPath("/screen");

    private final DBusConnection bus;
    private final String adapter;
    private final Firmware firmware;
    private final Peripheral peripheral;
    private volatile CompletableFuture<Integer> passkey = new CompletableFuture<>();
    private boolean hasScreen;

    /** It is not on the air until {@link #serve}. */
    public GattWatch(String busAddress, int controller, Firmware firmware, Peripheral peripheral) throws DBusException {
        this.adapter = "/org/bluez/hci" + controller;
        this.firmware = firmware;
        this.peripheral = peripheral;
        DBusConnectionBuilder builder = DBusConnectionBuilder.forAddress(busAddress);
        builder.receivingThreadConfig().withMethodCallThreadCount(1);
        bus = builder.withShared(false).build();
        bus.exportObject(new Application());
        bus.exportObject(new Characteristic(FRAMES));
        bus.exportObject(new Characteristic(COMMANDS));
        bus.exportObject(new Advertisement());
        bus.exportObject(new Screen());
        peripheral.connected(this::notifyCentral);
    }

    /** Waits for bluetoothd, and registers with it. Needed again after bluetoothd restarts. */
    public void serve() throws DBusException {
        Await.until(adapter + " is on", () -> {
            power(true);
            return true;
        });
        if (firmware != Firmware.NONE) {
            remote(adapter, ServerApi.GattManager.class).RegisterApplication(APPLICATION, Map.of());
        }
        remote(adapter, ServerApi.AdvertisingManager.class).RegisterAdvertisement(ADVERTISEMENT, Map.of());
    }

    /** Switching the controller off ends its connection and its advertising. */
    public void power(boolean on) throws DBusException {
        remote(adapter, Properties.class).Set(ADAPTER, "Powered", new Variant<>(on));
    }

    /** Lets a central bond, and completes with the passkey that the watch then shows. One watch at a time can. */
    public CompletableFuture<Integer> showPasskey() throws DBusException {
        ServerApi.AgentManager agents = remote("/org/bluez", ServerApi.AgentManager.class);
        if (!hasScreen) {
            agents.RegisterAgent(SCREEN, "DisplayOnly");
            agents.RequestDefaultAgent(SCREEN);
            hasScreen = true;
        }
        passkey = new CompletableFuture<>();
        return passkey;
    }

    /** Loses its bond with the central at this address. */
    public void forget(String central) throws DBusException {
        remote(adapter, ServerApi.Adapter.class)
                .RemoveDevice(new DBusPath(adapter + "/dev_" + central.replace(':', '_')));
    }

    /** bluetoothd then withdraws all that was registered. */
    @Override
    public void close() {
        bus.disconnect();
    }

    private <T extends DBusInterface> T remote(String path, Class<T> type) throws DBusException {
        return bus.getRemoteObject("org.bluez", path, type);
    }

    private void notifyCentral(byte[] frame) {
        try {
            bus.sendMessage(new Properties.PropertiesChanged(
                    FRAMES.getPath(), CHARACTERISTIC, Map.of("Value", new Variant<>(frame)), List.of()));
        } catch (DBusException e) {
            throw new IllegalStateException("cannot notify", e);
        }
    }

    private static Map<String, Variant<?>> variants(Map<String, Object> values) {
        Map<String, Variant<?>> wrapped = new HashMap<>();
        values.forEach((name, value) -> wrapped.put(name, new Variant<>(value)));
        return wrapped;
    }

    private final class Application implements ObjectManager {
        @Override
        public Map<DBusPath, Map<String, Map<String, Variant<?>>>> GetManagedObjects() {
            String write = firmware == Firmware.GUARDED ? "encrypt-authenticated-write" : "write";
            return Map.of(
                    SERVICE, Map.of("org.bluez.GattService1", variants(Map.of("UUID", SERVICE_UUID, "Primary", true))),
                    FRAMES, characteristic(FRAMES_UUID, "notify"),
                    COMMANDS, characteristic(COMMANDS_UUID, write));
        }

        private Map<String, Map<String, Variant<?>>> characteristic(String uuid, String... flags) {
            return Map.of(CHARACTERISTIC, variants(Map.of("UUID", uuid, "Service", SERVICE, "Flags", flags)));
        }

        @Override
        public String getObjectPath() {
            return APPLICATION.getPath();
        }
    }

    private final class Characteristic implements Api.Characteristic {
        private final DBusPath path;

        Characteristic(DBusPath path) {
            this.path = path;
        }

        @Override
        public void StartNotify() {
            peripheral.connected(GattWatch.this::notifyCentral);
        }

        @Override
        public void StopNotify() {
            peripheral.disconnected();
        }

        @Override
        public void WriteValue(byte[] value, Map<String, Variant<?>> options) {
            peripheral.written(value);
        }

        @Override
        public String getObjectPath() {
            return path.getPath();
        }
    }

    private static final class Advertisement implements Properties {
        @Override
        public Map<String, Variant<?>> GetAll(String type) {
            return variants(
                    Map.of("Type", "peripheral", "Discoverable", true, "ServiceUUIDs", new String[] {SERVICE_UUID}));
        }

        @Override
        public <A> A Get(String type, String name) {
            throw new org.bluez.Error.Failed("only GetAll is served");
        }

        @Override
        public <A> void Set(String type, String name, A value) {
            throw new org.bluez.Error.Failed("read-only");
        }

        @Override
        public String getObjectPath() {
            return ADVERTISEMENT.getPath();
        }
    }

    private final class Screen implements ServerApi.Screen {
        @Override
        public void DisplayPasskey(DBusPath device, UInt32 shown, UInt16 entered) {
            passkey.complete(shown.intValue());
        }

        @Override
        public String getObjectPath() {
            return SCREEN.getPath();
        }
    }
}
