package org.bluez;

import org.freedesktop.dbus.exceptions.DBusExecutionException;

/** BlueZ's errors, for the stand-in. They are in this package because dbus-java names an error after its class. */
public final class Error {
    private Error() {}

    /** org.bluez.Error.Failed. */
    public static final class Failed extends DBusExecutionException {
        private static final long serialVersionUID = 1;

        public Failed(String message) {
            super(message);
        }
    }

    /** org.bluez.Error.InProgress. */
    public static final class InProgress extends DBusExecutionException {
        private static final long serialVersionUID = 1;

        public InProgress(String message) {
            super(message);
        }
    }

    /** org.bluez.Error.AlreadyExists. */
    public static final class AlreadyExists extends DBusExecutionException {
        private static final long serialVersionUID = 1;

        public AlreadyExists(String message) {
            super(message);
        }
    }

    /** org.bluez.Error.AuthenticationFailed. */
    public static final class AuthenticationFailed extends DBusExecutionException {
        private static final long serialVersionUID = 1;

        public AuthenticationFailed(String message) {
            super(message);
        }
    }
}
