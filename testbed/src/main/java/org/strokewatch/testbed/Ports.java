package org.strokewatch.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Loopback ports for servers that tests start. They lie below those that Linux hands out, and each of two test JVMs has
 * its own, so that no other test takes the port of a server that is stopped for a while.
 */
public final class Ports {
    private static final int COUNT = 5000;
    private static final int FIRST = 20_000 + Integer.getInteger("strokewatch.fork", 1) % 2 * COUNT;

    // Two checkouts that are tested at once start far apart.
    private static int next = ThreadLocalRandom.current().nextInt(COUNT);

    private Ports() {}

    /** A port that nothing listens on now. */
    public static synchronized int free() {
        for (int tried = 1; ; tried++) {
            int port = FIRST + next++ % COUNT;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                if (!(e instanceof BindException) || tried == COUNT) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}
