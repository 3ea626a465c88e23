package org.strokewatch.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Stands before a server on loopback, and can lose traffic without closing anything. A connection that has lost bytes
 * stays broken, and tells neither end when the other has gone.
 */
public final class Relay implements AutoCloseable {
    private final ServerSocket server;
    private final int serverPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger accepted = new AtomicInteger();
    private volatile int requestsLostUpTo;
    private volatile int answersLostUpTo;

    public Relay(int serverPort) {
        this.serverPort = serverPort;
        try {
            server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    /** The connections so far pass nothing more. Later ones work. */
    public void goHalfOpen() {
        requestsLostUpTo = accepted.get();
        loseAnswers();
    }

    /** The connections so far still reach the server, but its answers are lost. */
    public void loseAnswers() {
        answersLostUpTo = accepted.get();
    }

    /** Nothing passes, on old connections or new, until {@link #goHalfOpen} lets new ones work again. */
    public void loseEverything() {
        requestsLostUpTo = Integer.MAX_VALUE;
        answersLostUpTo = Integer.MAX_VALUE;
    }

    private void accept() throws IOException {
        while (true) {
            Socket near = server.accept();
            sockets.add(near);
            int number = accepted.incrementAndGet();
            inBackground(() -> join(number, near));
        }
    }

    private void join(int number, Socket near) throws IOException {
        Socket far;
        try {
            far = new Socket(InetAddress.getLoopbackAddress(), serverPort);
        } catch (IOException serverDown) {
            near.close();
            return;
        }
        sockets.add(far);
        inBackground(() -> copy(far, near, () -> number > answersLostUpTo));
        copy(near, far, () -> number > requestsLostUpTo);
    }

    private static void copy(Socket from, Socket to, BooleanSupplier passes) throws IOException {
        byte[] bytes = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                if (passes.getAsBoolean()) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
        } finally {
            if (passes.getAsBoolean()) {
                to.close();
            }
        }
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException closed) {
                        // which is how each of these threads ends
                    }
                },
                "relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        try {
            server.close();
            for (Socket socket : sockets) {
                socket.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Work {
        void run() throws IOException;
    }
}
