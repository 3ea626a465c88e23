package org.strokewatch.provider.console;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import org.strokewatch.provider.api.Api;
import org.strokewatch.provider.api.Services;
import org.strokewatch.web.Assets;

/** The operators' console. Its files are public and hold no data: all of that comes through the {@link Api}. */
public final class Console {
    private static final Assets ASSETS = new Assets(Console.class);

    private Console() {}

    /** Adds the console and the API to a router that is guarded already. Call it on the server's event loop. */
    public static void mount(Vertx vertx, Router router, Services services) {
        router.get("/").handler(request -> ASSETS.send(request, "console.html"));
        router.get("/sign-in").handler(request -> ASSETS.send(request, "sign-in.html"));
        router.get("/static/*").handler(request -> ASSETS.send(request, request.pathParam("*")));
        Api.mount(vertx, router, services);
    }
}
