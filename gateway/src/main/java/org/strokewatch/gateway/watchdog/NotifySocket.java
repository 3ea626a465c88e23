package org.strokewatch.gateway.watchdog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each line to systemd as a Unix datagram, which the JDK cannot do. It has a thread of its own: a send blocks
 * while systemd is busy, and Vert.x's workers may all be waiting for a stalled disk.
 */
final class NotifySocket implements Consumer<String> {
    private static final Logger LOG = LoggerFactory.getLogger(NotifySocket.class);

    /** Minutes of feeds. A supervisor that reads none for so long has no use for more. */
    private static final int MAX_WAITING = 64;

    private final BlockingQueue<String> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final String name;
    private boolean failing;

    /** @param name a path, or '@' and a name in the abstract namespace */
    NotifySocket(String name) {
        this.name = name;
        Thread thread = new Thread(this::sendAll, "watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void accept(String line) {
        waiting.offer(line);
    }

    private void sendAll() {
        try {
            while (true) {
                send(waiting.take());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Connects each time, because systemd may make its socket anew when it is upgraded. */
    private void send(String line) {
        try (AFUNIXDatagramChannel channel = AFUNIXDatagramChannel.open()) {
            channel.connect(
                    name.startsWith("@")
                            ? AFUNIXSocketAddress.inAbstractNamespace(name.substring(1))
                            : AFUNIXSocketAddress.of(Path.of(name)));
            channel.write(ByteBuffer.wrap(line.getBytes(StandardCharsets.US_ASCII)));
            failing = false;
        } catch (IOException | RuntimeException | LinkageError e) {
            if (!failing) {
                LOG.warn("Cannot tell systemd {} at {}: {}", line, name, e.toString());
            }
            failing = true;
        }
    }
}
