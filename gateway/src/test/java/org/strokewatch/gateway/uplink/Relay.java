package org.strokewatch.gateway.uplink;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between the gateway and a loopback broker, and can swallow traffic without closing anything. */
final class Relay {
    private final AtomicInteger accepted = new AtomicInteger();
    private final NetServer server;
    private volatile int deafUpTo;
    private volatile boolean dropRequests;

    Relay(Vertx vertx, int brokerPort) {
        NetClient client = vertx.createNetClient();
        server = vertx.createNetServer()
                .connectHandler(gateway -> {
                    gateway.pause();
                    int number = accepted.incrementAndGet();
                    client.connect(brokerPort, "127.0.0.1").onSuccess(broker -> join(number, gateway, broker));
                })
                .listen(0, "127.0.0.1")
                .await();
    }

    String url() {
        return "mqtt://127.0.0.1:" + server.actualPort();
    }

    /** The connections so far pass nothing more. Later ones work. */
    void goHalfOpen() {
        dropRequests = true;
        loseAnswers();
    }

    /** The connections so far still reach the broker, but its answers are lost. */
    void loseAnswers() {
        deafUpTo = accepted.get();
    }

    private void join(int number, NetSocket gateway, NetSocket broker) {
        gateway.handler(bytes -> {
            if (number > deafUpTo || !dropRequests) {
                broker.write(bytes);
            }
        });
        broker.handler(bytes -> {
            if (number > deafUpTo) {
                gateway.write(bytes);
            }
        });
        gateway.closeHandler(v -> broker.close()).resume();
    }
}
