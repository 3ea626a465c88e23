package org.strokewatch.testbed.radio;

import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.UInt16;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** The parts of BlueZ's D-Bus API that a peripheral uses. Public only because dbus-java needs them to be. */
public final class ServerApi {
    private ServerApi() {}

    /** Takes an adapter's services. */
    @DBusInterfaceName("org.bluez.GattManager1")
    public interface GattManager extends DBusInterface {
        void RegisterApplication(DBusPath application, Map<String, Variant<?>> options);
    }

    /** Takes an adapter's advertisements. */
    @DBusInterfaceName("org.bluez.LEAdvertisingManager1")
    public interface AdvertisingManager extends DBusInterface {
        void RegisterAdvertisement(DBusPath advertisement, Map<String, Variant<?>> options);
    }

    /** Takes agents, for all adapters. */
    @DBusInterfaceName("org.bluez.AgentManager1")
    public interface AgentManager extends DBusInterface {
        void RegisterAgent(DBusPath agent, String capability);

        void RequestDefaultAgent(DBusPath agent);
    }

    /** A controller. */
    @DBusInterfaceName("org.bluez.Adapter1")
    public interface Adapter extends DBusInterface {
        void RemoveDevice(DBusPath device);
    }

    /** An agent that has a screen and no keys. BlueZ takes the lack of any other method as a refusal. */
    @DBusInterfaceName("org.bluez.Agent1")
    public interface Screen extends DBusInterface {
        void DisplayPasskey(DBusPath device, UInt32 passkey, UInt16 entered);
    }
}
