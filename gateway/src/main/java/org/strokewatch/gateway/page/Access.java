package org.strokewatch.gateway.page;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.strokewatch.web.Guard;
import org.strokewatch.web.PasswordCheck;
import org.strokewatch.web.Sessions;

/** Who may use the page: this machine itself, and devices that have given the password. Event loop only. */
final class Access {
    private static final Set<String> LOCAL_HOSTS = Set.of("localhost", "127.0.0.1", "[::1]");
    private static final Set<String> LOCAL_PEERS = Set.of("127.0.0.1", "0:0:0:0:0:0:0:1", "::1");
    private static final String USER = "household";

    /** Renewed at each visit, so that nobody is asked for a password at 3 a.m. Browsers allow 400 days at most. */
    private static final Duration SESSION = Duration.ofDays(400);

    private final PasswordCheck check;
    private final Sessions sessions;
    private Optional<Password> password = Optional.empty();
    private Set<String> hosts = Set.of();

    Access(Vertx vertx) {
        check = new PasswordCheck(vertx);
        sessions = new Sessions(
                "strokewatch", SESSION, InstantSource.system(), user -> password.map(Password::sessionKey));
    }

    /** @param nextHosts this machine's other names, in lower case */
    void use(Optional<Password> nextPassword, Set<String> nextHosts) {
        password = nextPassword;
        hosts = nextHosts;
    }

    /** Guards the routes that follow. They are still open to whoever could sign in. */
    void mountGuard(Router router) {
        Guard.mount(router, host -> LOCAL_HOSTS.contains(host) || hosts.contains(host));
        router.route().handler(request -> {
            if (password.isPresent() || isLocal(request.request())) {
                request.next();
            } else {
                Guard.refuse(request, 403, "No password is set. Run 'strokewatch password' on the gateway.");
            }
        });
    }

    /** The routes that follow need a session, or a request from this machine. */
    void mountSignIn(Router router) {
        router.get("/sign-in").handler(Page.screen("sign-in.html"));
        router.post("/api/sign-in").handler(this::signIn);
        router.post("/api/sign-out").handler(request -> {
            sessions.end(request);
            request.json(JsonObject.of());
        });
        router.route().handler(request -> {
            boolean screen = !request.normalizedPath().startsWith("/api/");
            if (admits(request)) {
                if (screen && hasSession(request)) {
                    sessions.begin(request, USER);
                }
                request.next();
            } else if (screen) {
                request.redirect("/sign-in");
            } else {
                Guard.refuse(request, 401, "Sign in first.");
            }
        });
    }

    boolean admits(RoutingContext request) {
        return isLocal(request.request()) || hasSession(request);
    }

    boolean hasSession(RoutingContext request) {
        return sessions.user(request).isPresent();
    }

    private void signIn(RoutingContext request) {
        if (password.isEmpty() || !(request.body().asJsonObject().getValue("password") instanceof String given)) {
            Guard.refuse(request, 400, "Send the password that was set, as text in \"password\".");
            return;
        }
        Password asked = password.get();
        check.check(request, asked.hash(), given, () -> {
            // It may have been changed meanwhile.
            if (password.filter(now -> now.sessionKey().equals(asked.sessionKey()))
                    .isPresent()) {
                sessions.begin(request, USER);
            }
            request.json(JsonObject.of());
        });
    }

    /** A proxy on this machine connects from loopback too, but names another host or says whom it forwards. */
    private static boolean isLocal(HttpServerRequest request) {
        return LOCAL_PEERS.contains(request.connection().remoteAddress().hostAddress())
                && LOCAL_HOSTS.contains(request.authority().host().toLowerCase(Locale.ROOT))
                && Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP").noneMatch(request.headers()::contains);
    }
}
