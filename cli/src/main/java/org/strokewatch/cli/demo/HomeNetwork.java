package org.strokewatch.cli.demo;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The home's way to the broker: a relay on loopback that the story can cut. Event loop only. */
final class HomeNetwork {
    private final Set<NetSocket> sockets = new HashSet<>();
    private boolean up = true;

    /** Yields the port on which the broker can be reached through it. */
    Future<Integer> relay(Vertx vertx, int brokerPort) {
        NetClient client = vertx.createNetClient();
        return vertx.createNetServer()
                .connectHandler(home -> {
                    if (!up) {
                        home.close();
                        return;
                    }
                    sockets.add(home.pause().closeHandler(closed -> sockets.remove(home)));
                    client.connect(brokerPort, "127.0.0.1")
                            .compose(broker -> Future.all(home.pipeTo(broker), broker.pipeTo(home)))
                            .onFailure(e -> home.close());
                })
                .listen(0, "127.0.0.1")
                .map(NetServer::actualPort);
    }

    boolean isUp() {
        return up;
    }

    void set(boolean nowUp) {
        up = nowUp;
        if (!up) {
            List.copyOf(sockets).forEach(NetSocket::close);
        }
    }
}
