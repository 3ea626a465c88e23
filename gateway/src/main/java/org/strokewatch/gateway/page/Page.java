package org.strokewatch.gateway.page;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import java.util.function.Supplier;
import org.strokewatch.web.Assets;
import org.strokewatch.web.EventStream;
import org.strokewatch.web.Guard;

/** The family page's server. Event loop only. */
public final class Page {
    private static final Set<String> HOSTS = Set.of("localhost", "127.0.0.1", "[::1]");
    private static final Assets ASSETS = new Assets(Page.class);
    private static final long HEARTBEAT_MS = 1_000;

    /** A part of the page with routes of its own. They are reached only past the guards and the sign-in. */
    public interface Section {
        void mount(Router router);
    }

    private final Vertx vertx;
    private final Router router;

    public Page(Vertx vertx, Supplier<JsonObject> status) {
        this.vertx = vertx;
        router = Router.router(vertx);
        Guard.mount(router, HOSTS::contains);
        router.get("/static/*").handler(request -> ASSETS.send(request, request.pathParam("*")));
        router.get("/api/language")
                .handler(request -> request.json(JsonObject.of("language", status.get().getString("language", "en"))));
        router.get("/").handler(screen("home.html"));
        router.get("/api/status").handler(request -> request.json(status.get()));
        router.get("/api/live").handler(new EventStream(vertx, HEARTBEAT_MS, status, request -> true));
    }

    /** Serves an HTML resource, named from this package. */
    public static Handler<RoutingContext> screen(String resource) {
        return request -> ASSETS.send(request, resource);
    }

    public void add(Section section) {
        section.mount(router);
    }

    /** Yields the port that it listens on. */
    public Future<Integer> listen(int port) {
        return vertx.createHttpServer(Guard.serverOptions())
                .requestHandler(router)
                .listen(port, "127.0.0.1")
                .map(HttpServer::actualPort);
    }
}
