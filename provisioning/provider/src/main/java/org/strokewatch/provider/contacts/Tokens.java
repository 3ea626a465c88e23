package org.strokewatch.provider.contacts;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.strokewatch.provider.database.Sql;

/** The last part of a contact's link: a delivery's id, an expiry and a signature of both. Any copy can check one. */
final class Tokens {
    /** A message of the evening still works in the morning. Each round brings a fresh one. */
    static final Duration LIFE = Duration.ofHours(12);

    private static final String HMAC = "HmacSHA256";
    private static final int KEY_BYTES = 32;
    private static final Pattern TOKEN = Pattern.compile("(([0-9a-f-]{36})_(\\d{1,15}))_([0-9a-f]{64})");
    private static final SecureRandom RANDOM = new SecureRandom();

    private Tokens() {}

    /** Makes the key on first use, so it needs a transaction. */
    static String issue(Sql sql, String deliveryId) {
        String claim = deliveryId + "_" + (sql.now() + LIFE.toMillis());
        return claim + "_" + sign(key(sql).orElseGet(() -> createKey(sql)), claim);
    }

    /** The delivery's id, if the token is ours and has not expired. */
    static Optional<String> delivery(Sql sql, String token) {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches() || Long.parseLong(parts.group(3)) <= sql.now()) {
            return Optional.empty();
        }
        return key(sql).filter(key -> MessageDigest.isEqual(bytes(sign(key, parts.group(1))), bytes(parts.group(4))))
                .map(key -> parts.group(2));
    }

    /** HMAC-SHA256 of UTF-8, in lower-case hexadecimal. */
    static String sign(String key, String text) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(bytes(key), HMAC));
            return HexFormat.of().formatHex(mac.doFinal(bytes(text)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + HMAC, e);
        }
    }

    private static Optional<String> key(Sql sql) {
        return sql.one("SELECT secret FROM link_key", row -> row.getString(1));
    }

    private static String createKey(Sql sql) {
        byte[] key = new byte[KEY_BYTES];
        RANDOM.nextBytes(key);
        sql.update(
                "INSERT INTO link_key VALUES (1, ?) ON CONFLICT DO NOTHING",
                HexFormat.of().formatHex(key));
        return key(sql).orElseThrow();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
