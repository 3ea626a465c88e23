package org.strokewatch.web;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpConnection;
import java.util.HashMap;
import java.util.Map;

/** Closes the connections that are too many for one client, or for the machine. Event loop only. */
public final class ConnectionLimit implements Handler<HttpConnection> {
    /** A browser opens six; several may share an address. */
    private static final int MAX_EACH = 48;

    private static final int MAX_IN_ALL = 512;

    private final Map<String, Integer> open = new HashMap<>();
    private final int maxEach;
    private final int maxInAll;
    private int inAll;

    /** For a household and a small machine. */
    public ConnectionLimit() {
        this(MAX_EACH, MAX_IN_ALL);
    }

    public ConnectionLimit(int maxEach, int maxInAll) {
        this.maxEach = maxEach;
        this.maxInAll = maxInAll;
    }

    @Override
    public void handle(HttpConnection connection) {
        String client = connection.remoteAddress().hostAddress();
        if (inAll >= maxInAll || open.getOrDefault(client, 0) >= maxEach) {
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
