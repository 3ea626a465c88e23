package org.strokewatch.web;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpConnection;
import java.util.HashMap;
import java.util.Map;

/** Closes the connections that are too many for one client, or for a small machine. Event loop only. */
public final class ConnectionLimit implements Handler<HttpConnection> {
    /** A browser opens six; several may share an address. */
    private static final int MAX_EACH = 48;

    private static final int MAX_IN_ALL = 512;

    private final Map<String, Integer> open = new HashMap<>();
    private int inAll;

    @Override
    public void handle(HttpConnection connection) {
        String client = connection.remoteAddress().hostAddress();
        if (inAll >= MAX_IN_ALL || open.getOrDefault(client, 0) >= MAX_EACH) {
            connection.close();
            return;
        }
        inAll++;
        open.merge(client, 1, Integer::sum);
        connection.closeHandler(closed -> {
            inAll--;
            open.computeIfPresent(client, (key, count) -> count == 1 ? null : count - 1);
        });
    }
}
