package org.strokewatch.testbed;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A server that does not serve, at the first address of {@link #NAME} in testbed/hosts. The second is 127.0.0.1. */
public final class DeadAddress implements AutoCloseable {
    public static final String NAME = "two.test";

    /** Linux queues one connection more than the backlog, and then ignores SYNs. */
    private static final int FILLERS = 2;

    private final ServerSocket server = new ServerSocket();
    private final List<Socket> fillers = new ArrayList<>();

    /** The ways to be dead. */
    public enum Way {
        REFUSING,
        BLACK_HOLE,
        SILENT
    }

    public DeadAddress(Way way, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress("127.0.0.2", port);
        if (way != Way.REFUSING) {
            server.bind(address, way == Way.BLACK_HOLE ? 1 : 0);
        }
        while (way == Way.BLACK_HOLE && fillers.size() < FILLERS) {
            fillers.add(new Socket(address.getAddress(), port));
        }
    }

    @Override
    public void close() throws IOException {
        for (Socket filler : fillers) {
            filler.close();
        }
        server.close();
    }
}
