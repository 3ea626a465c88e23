package org.strokewatch.gateway.page;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServer;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import java.util.function.Supplier;

/** The gateway's HTTP side, on loopback. Event loop only. */
public final class Page {
    /** Any other name is a web site that has pointed its own name at this machine. */
    private static final Set<String> HOSTS = Set.of("localhost", "127.0.0.1", "[::1]");

    private final Vertx vertx;
    private final Router router;

    public Page(Vertx vertx, Supplier<JsonObject> status) {
        this.vertx = vertx;
        router = Router.router(vertx);
        router.route().handler(Page::guard);
        router.get("/api/status").handler(request -> request.json(status.get()));
    }

    /** Yields the port that it listens on. */
    public Future<Integer> listen(int port) {
        return vertx.createHttpServer()
                .requestHandler(router)
                .listen(port, "127.0.0.1")
                .map(HttpServer::actualPort);
    }

    private static void guard(RoutingContext request) {
        HostAndPort authority = request.request().authority();
        request.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (authority != null && HOSTS.contains(authority.host())) {
            request.next();
        } else {
            request.response().setStatusCode(421).end("This gateway answers to localhost only.\n");
        }
    }
}
