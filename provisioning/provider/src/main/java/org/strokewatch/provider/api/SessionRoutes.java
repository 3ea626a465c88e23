package org.strokewatch.provider.api;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.accounts.Accounts;
import org.strokewatch.provider.accounts.Credentials;
import org.strokewatch.provider.accounts.Role;
import org.strokewatch.provider.accounts.SignIns;
import org.strokewatch.provider.database.Database;
import org.strokewatch.web.Guard;
import org.strokewatch.web.PasswordCheck;
import org.strokewatch.web.PasswordHash;

/** Signing in and out, and changing one's own password. */
final class SessionRoutes {
    private final Vertx vertx;
    private final Accounts accounts;
    private final SignIns signIns;
    private final PasswordCheck check;
    private @Nullable Future<PasswordHash> decoy;

    SessionRoutes(Vertx vertx, Database database) {
        this.vertx = vertx;
        accounts = new Accounts(database);
        signIns = new SignIns(database);
        check = new PasswordCheck(vertx);
    }

    void mount(Router router, Routes routes) {
        router.post(Api.ROOT + "/sign-in").handler(this::signIn);
        routes.get("/me", Role.METRICS, call -> Future.succeededFuture(AccountRoutes.json(call.caller())));
        routes.post("/sign-out", Role.OPERATOR, call -> {
            // Read first: setting a cookie replaces the request's own.
            String secret = Routes.session(call.request()).orElse("");
            call.request().response().addCookie(cookie(call.request(), "").setMaxAge(0));
            return signIns.end(secret, call.who()).map(new JsonObject());
        });
        routes.post("/me/password", Role.OPERATOR, call -> {
            String next = call.text("new_password");
            // A 401 would tell the caller that its session had ended. These handlers run last first.
            HttpServerResponse response = call.request().response();
            call.request().addHeadersEndHandler(ending -> {
                if (response.getStatusCode() == 401) {
                    response.setStatusCode(403);
                }
            });
            return verify(call.request(), call.who(), call.text("password"))
                    .compose(old -> vertx.executeBlocking(() -> Accounts.hash(next), false))
                    .compose(hash -> accounts.setPassword(call.who(), hash, call.who())
                            .compose(set -> begin(call.request(), call.who(), hash)));
        });
    }

    private void signIn(RoutingContext request) {
        JsonObject body = request.body().asJsonObject();
        if (body.getValue("name") instanceof String typed && body.getValue("password") instanceof String password) {
            String name = typed.strip().toLowerCase(Locale.ROOT);
            verify(request, name, password)
                    .compose(hash -> begin(request, name, hash))
                    .onComplete(request::json, failure -> Routes.refuse(request, failure));
        } else {
            Guard.refuse(request, 400, "the body needs 'name' and 'password' as text");
        }
    }

    /** If the password is wrong or tried too often, the request is refused and the future never completes. */
    private Future<PasswordHash> verify(RoutingContext request, String name, String password) {
        return accounts.password(name).compose(stored -> {
            // An unknown name stays out of the log: it is often a password in the wrong field.
            String logged = stored.isPresent() ? name : "an unknown name";
            request.addHeadersEndHandler(ending -> {
                if (request.response().getStatusCode() == 401) {
                    signIns.refused(logged, address(request));
                }
            });
            return stored.map(Future::succeededFuture)
                    .orElseGet(this::decoy)
                    .compose(hash ->
                            Future.future(right -> check.check(request, hash, password, () -> right.complete(hash))));
        });
    }

    /** Checked for an unknown name, so that it takes as long to refuse as a known one. */
    private Future<PasswordHash> decoy() {
        if (decoy == null) {
            decoy = vertx.executeBlocking(() -> PasswordHash.of(Credentials.random(32)), false);
        }
        return decoy;
    }

    private Future<JsonObject> begin(RoutingContext request, String name, PasswordHash matched) {
        return signIns.begin(name, matched, address(request)).map(secret -> {
            request.response().addCookie(cookie(request, secret));
            return JsonObject.of("name", name);
        });
    }

    private static Cookie cookie(RoutingContext request, String secret) {
        return Cookie.cookie(Routes.COOKIE, secret)
                .setPath(Api.ROOT)
                .setHttpOnly(true)
                .setSecure(request.request().isSSL())
                .setSameSite(CookieSameSite.STRICT);
    }

    private static String address(RoutingContext request) {
        return request.request().connection().remoteAddress().hostAddress();
    }
}
