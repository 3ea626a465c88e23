package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.messages.MethodCall;

/**
 * A D-Bus call under way. It is polled, so that a slow connect to one bracelet takes no thread and never holds up the
 * other. Unlike dbus-java's proxies, it keeps the error's name and leaves the deadline to the caller.
 */
final class Call {
    private final MethodCall call;

    Call(MethodCall call) {
        this.call = call;
    }

    boolean done() {
        return call.hasReply();
    }

    /** Blocks until it is done or the time is up. */
    void await(double seconds) {
        call.getReply(Math.max(1, (long) (seconds * 1000)));
    }

    /** The error's name and text, "no answer" if it is not done, or empty if it succeeded. */
    Optional<String> failure() {
        if (!done()) {
            return Optional.of("no answer");
        }
        return call.getReply() instanceof org.freedesktop.dbus.messages.Error error
                ? Optional.of(error.getName() + ": " + error.getException().getMessage())
                : Optional.empty();
    }

    /** The first value that a successful call returned. */
    Object result() throws DBusException {
        return call.getReply().getParameters()[0];
    }
}
