package org.strokewatch.gateway.bracelet.bluez;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.types.UInt32;
import org.jspecify.annotations.Nullable;

/**
 * Gives bluetoothd, and nobody else, the passkey of the one device being paired, and refuses all else. bluetoothd asks
 * the agent of whoever called Pair (agent_get in its src/agent.c), so this one never asks to be the default. Its D-Bus
 * methods run on dbus-java's method thread.
 */
final class PasskeyAgent implements Agent {
    static final String PATH = "/org/strokewatch/agent";

    private final String daemon;
    private volatile @Nullable Request expected;

    /** One attempt at a bond. Whoever began it completes or cancels the passkey. */
    static final class Request {
        final CompletableFuture<Integer> passkey = new CompletableFuture<>();
        volatile boolean asked;
        volatile boolean askedToSkipPasskey;

        private final String device;

        private Request(String device) {
            this.device = device;
        }
    }

    /** @param daemon bluetoothd's unique name on the bus */
    PasskeyAgent(String daemon) {
        this.daemon = daemon;
    }

    Request expect(String device) {
        Request request = new Request(device);
        expected = request;
        return request;
    }

    @Override
    public UInt32 RequestPasskey(DBusPath device) {
        Request request = requestFor(device);
        request.asked = true;
        try {
            return new UInt32(request.passkey.join());
        } catch (CancellationException e) {
            throw refusal();
        }
    }

    @Override
    public void RequestAuthorization(DBusPath device) {
        requestFor(device).askedToSkipPasskey = true;
        throw refusal();
    }

    @Override
    public void RequestConfirmation(DBusPath device, UInt32 passkey) {
        RequestAuthorization(device);
    }

    @Override
    public void AuthorizeService(DBusPath device, String uuid) {
        throw refusal();
    }

    /** Pair fails at the same moment, and says why. */
    @Override
    public void Cancel() {}

    @Override
    public void Release() {}

    @Override
    public String getObjectPath() {
        return PATH;
    }

    private Request requestFor(DBusPath device) {
        Request request = expected;
        if (request == null
                || request.passkey.isDone()
                || !request.device.equals(device.getPath())
                || !daemon.equals(DBusConnection.getCallInfo().getSource())) {
            throw refusal();
        }
        return request;
    }

    /** bluetoothd takes an error of any name as a no. */
    private static DBusExecutionException refusal() {
        return new DBusExecutionException("Rejected");
    }
}
