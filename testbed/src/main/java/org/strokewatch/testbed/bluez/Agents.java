package org.strokewatch.testbed.bluez;

import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.messages.MethodCall;
import org.freedesktop.dbus.messages.MethodReturn;
import org.freedesktop.dbus.types.UInt32;

/** The stand-in's agents, one for each client. As in bluetoothd, a pairing asks the agent of whoever called Pair. */
final class Agents implements Api.AgentManager {
    /** The Security Manager's timeout. */
    private static final long PASSKEY_MS = 30_000;

    private final Map<String, String> keyboards = new ConcurrentHashMap<>();
    private final DBusConnection bus;

    Agents(DBusConnection bus) {
        this.bus = bus;
    }

    @Override
    public void RegisterAgent(DBusPath agent, String capability) {
        if (capability.startsWith("Keyboard") && keyboards.putIfAbsent(caller(), agent.getPath()) != null) {
            throw new org.bluez.Error.AlreadyExists("Already Exists");
        }
    }

    /** Call it from Pair. Empty if the caller has no agent with a keyboard, or that refuses or takes too long. */
    OptionalInt requestPasskey(String device) {
        String agent = keyboards.get(caller());
        if (agent == null) {
            return OptionalInt.empty();
        }
        try {
            MethodCall call = bus.getMessageFactory()
                    .createMethodCall(
                            caller(), agent, "org.bluez.Agent1", "RequestPasskey", (byte) 0, "o", new DBusPath(device));
            bus.sendMessage(call);
            return call.getReply(PASSKEY_MS) instanceof MethodReturn reply
                    ? OptionalInt.of(((UInt32) reply.getParameters()[0]).intValue())
                    : OptionalInt.empty();
        } catch (DBusException e) {
            return OptionalInt.empty();
        }
    }

    @Override
    public String getObjectPath() {
        return "/org/bluez";
    }

    private static String caller() {
        return DBusConnection.getCallInfo().getSource();
    }
}
