package org.strokewatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Sessions as signed cookies. The server stores only a key for each user, so sessions outlive a restart and a full
 * disk, and a new key ends all of that user's. A clock that is behind, as after a power cut, ends none.
 */
public final class Sessions {
    /** The user in hexadecimal, when it expires in epoch seconds, and the signature of those two. */
    private static final Pattern TOKEN = Pattern.compile("(((?:[0-9a-f]{2}){1,256})\\.(\\d{1,12}))\\.([0-9a-f]{64})");

    private static final HexFormat HEX = HexFormat.of();

    private final String cookie;
    private final Duration lifetime;
    private final InstantSource clock;
    private final Function<String, Optional<String>> keyOf;

    /** @param keyOf gives a user's {@link #newKey}, if there is such a user */
    public Sessions(String cookie, Duration lifetime, InstantSource clock, Function<String, Optional<String>> keyOf) {
        this.cookie = cookie;
        this.lifetime = lifetime;
        this.clock = clock;
        this.keyOf = keyOf;
    }

    /** A secret to store beside a user's password hash. */
    public static String newKey() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return HEX.formatHex(key);
    }

    /** Begins a session, or gives one its whole lifetime again. */
    public void begin(RoutingContext request, String user) {
        token(user).ifPresent(token -> set(request, token, lifetime));
    }

    /** Has the browser forget its cookie. A copy of it stays good until the user's key changes. */
    public void end(RoutingContext request) {
        set(request, "", Duration.ZERO);
    }

    /** Who is signed in. */
    public Optional<String> user(RoutingContext request) {
        return Optional.ofNullable(request.request().getCookie(cookie)).flatMap(found -> userOf(found.getValue()));
    }

    Optional<String> token(String user) {
        String claim = HEX.formatHex(user.getBytes(UTF_8)) + "."
                + clock.instant().plus(lifetime).getEpochSecond();
        return keyOf.apply(user).map(key -> claim + "." + HEX.formatHex(sign(claim, key)));
    }

    Optional<String> userOf(String token) {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches()
                || Long.parseLong(parts.group(3)) <= clock.instant().getEpochSecond()) {
            return Optional.empty();
        }
        String user = new String(HEX.parseHex(parts.group(2)), UTF_8);
        return keyOf.apply(user)
                .filter(key -> MessageDigest.isEqual(sign(parts.group(1), key), HEX.parseHex(parts.group(4))))
                .map(key -> user);
    }

    private void set(RoutingContext request, String token, Duration age) {
        // Lax, so that a link in a message opens the page signed in. The guard refuses all else from other sites.
        request.response()
                .addCookie(Cookie.cookie(cookie, token)
                        .setPath("/")
                        .setMaxAge(age.toSeconds())
                        .setHttpOnly(true)
                        .setSecure(request.request().isSSL())
                        .setSameSite(CookieSameSite.LAX));
    }

    private static byte[] sign(String claim, String key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
            return mac.doFinal(claim.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
