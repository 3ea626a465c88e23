package org.strokewatch.testbed.bluez;

import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.Variant;

/** The parts of BlueZ's D-Bus API that the stand-in serves. Public only because dbus-java needs them to be. */
public final class Api {
    static final String ADAPTER = "org.bluez.Adapter1";
    static final String AGENT_MANAGER = "org.bluez.AgentManager1";
    static final String DEVICE = "org.bluez.Device1";
    static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";

    private Api() {}

    /** A Bluetooth controller. */
    @DBusInterfaceName(ADAPTER)
    public interface Adapter extends DBusInterface {
        void SetDiscoveryFilter(Map<String, Variant<?>> filter);

        void StartDiscovery();

        void StopDiscovery();

        void RemoveDevice(DBusPath device);
    }

    /** Where a client offers to answer for its own pairings. */
    @DBusInterfaceName(AGENT_MANAGER)
    public interface AgentManager extends DBusInterface {
        void RegisterAgent(DBusPath agent, String capability);
    }

    /** A remote device. */
    @DBusInterfaceName(DEVICE)
    public interface Device extends DBusInterface {
        void Connect();

        void Disconnect();

        void Pair();
    }

    /** One of a device's characteristics. */
    @DBusInterfaceName(CHARACTERISTIC)
    public interface Characteristic extends DBusInterface {
        void StartNotify();

        void StopNotify();

        void WriteValue(byte[] value, Map<String, Variant<?>> options);
    }
}
