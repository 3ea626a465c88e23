package org.strokewatch.gateway.bracelet.bluez;

import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.UInt32;

/** What bluetoothd asks of a pairing client (BlueZ's doc/org.bluez.Agent.rst). Public only for dbus-java. */
@DBusInterfaceName("org.bluez.Agent1")
public interface Agent extends DBusInterface {
    UInt32 RequestPasskey(DBusPath device);

    /** Asks to bond with no passkey at all ("Just Works"). */
    void RequestAuthorization(DBusPath device);

    void RequestConfirmation(DBusPath device, UInt32 passkey);

    void AuthorizeService(DBusPath device, String uuid);

    void Cancel();

    void Release();
}
