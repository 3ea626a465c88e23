package org.strokewatch.provider.enrolment;

import io.vertx.core.Future;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.EnrolmentProtocol;
import org.strokewatch.messages.Pem;
import org.strokewatch.provider.audit.Audit;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;

/**
 * The certificates that gateways hold. Whatever changes a home's certificates or invitations first locks the home's
 * row, so that a renewal on one copy cannot slip past a revocation on another. Any thread.
 */
public final class Certificates {
    /** The topic of {@link Database#changes} that tells of a revocation. */
    public static final String REVOCATIONS = "revocations";

    /** Until then a renewal gets the newest certificate again, so a lost answer or a fast clock adds no rows. */
    private static final Duration REISSUE_AFTER = Duration.ofDays(30);

    private final Database database;
    private final Authority authority;

    public Certificates(Database database, Authority authority) {
        this.database = database;
        this.authority = authority;
    }

    /**
     * Revokes all of a home's certificates and withdraws its invitation. Gives the number of certificates, or fails
     * with {@link BadInputException} if there is no such home.
     */
    public Future<Integer> revoke(String homeId, String who) {
        return database.transact(sql -> {
            lock(sql, homeId);
            Invites.withdraw(sql, homeId);
            return revoke(sql, homeId, who, "by request");
        });
    }

    public Future<Boolean> isRevoked(BigInteger serial) {
        String count = "SELECT COUNT(*) FROM certificate WHERE serial = ? AND revoked_ms IS NOT NULL";
        return database.read(sql -> sql.count(count, serial.toString(16)) > 0);
    }

    /** The serial numbers of all revoked certificates. */
    public Future<Set<BigInteger>> revoked() {
        return database.read(sql -> revocations(sql).keySet());
    }

    /** The same as a signed list, which never runs out. */
    public Future<String> crlPem() {
        return database.read(sql -> authority.revocationList(revocations(sql)));
    }

    /**
     * A newer certificate for the same key, or {@link RefusedException}. An expired one will do, since a box may have
     * been switched off for long; a revoked one will not.
     *
     * @param signature of {@link EnrolmentProtocol#renewalClaim}
     */
    Future<String> renew(X509Certificate old, byte[] signature) {
        String serial = old.getSerialNumber().toString(16);
        return database.read(sql -> sql.one(
                                "SELECT home_id FROM certificate WHERE serial = ? AND pem = ?",
                                row -> row.getString(1),
                                serial,
                                Pem.encode(old))
                        .filter(home -> signedBy(old, signature))
                        .orElseThrow(() -> new RefusedException("the request does not show a key of this provider's")))
                .compose(home -> database.transact(sql -> renew(sql, home, serial, old.getPublicKey())));
    }

    private String renew(Sql sql, String homeId, String serial, PublicKey key) {
        lock(sql, homeId);
        if (sql.count("SELECT COUNT(*) FROM certificate WHERE serial = ? AND revoked_ms IS NULL", serial) == 0) {
            throw new RefusedException("this gateway's certificate is revoked; ask the provider for a new code");
        }
        return sql.one(
                        "SELECT pem FROM certificate WHERE key_hash = ? AND home_id = ? AND issued_ms > ?"
                                + " ORDER BY issued_ms DESC LIMIT 1",
                        row -> row.getString(1),
                        hash(key),
                        homeId,
                        sql.now() - REISSUE_AFTER.toMillis())
                .orElseGet(() -> Pem.encode(issue(sql, homeId, key, "certificate.renew")));
    }

    /** The subject is the home's id, whatever the gateway asked for. */
    X509Certificate issue(Sql sql, String homeId, PublicKey key, String deed) {
        X509Certificate certificate = authority.gateway(homeId, key);
        String serial = certificate.getSerialNumber().toString(16);
        sql.update(
                "INSERT INTO certificate (serial, home_id, key_hash, pem, issued_ms) VALUES (?, ?, ?, ?, ?)",
                serial,
                homeId,
                hash(key),
                Pem.encode(certificate),
                sql.now());
        Audit.record(sql, "gateway", deed, homeId, "serial " + serial);
        return certificate;
    }

    static int revoke(Sql sql, String homeId, String who, String why) {
        int count = sql.update(
                "UPDATE certificate SET revoked_ms = ? WHERE home_id = ? AND revoked_ms IS NULL", sql.now(), homeId);
        Audit.record(sql, who, "certificate.revoke", homeId, count + " revoked, " + why);
        sql.changed(REVOCATIONS);
        return count;
    }

    static boolean enrolled(Sql sql, String homeId) {
        return sql.count("SELECT COUNT(*) FROM certificate WHERE home_id = ? AND revoked_ms IS NULL", homeId) > 0;
    }

    /** Returns the home's name. */
    static String lock(Sql sql, String homeId) {
        return sql.one("SELECT name FROM home WHERE id = ?" + sql.forUpdate(), row -> row.getString(1), homeId)
                .orElseThrow(
                        () -> new BadInputException("no home has the id '" + homeId + "'; the console lists them"));
    }

    static String hash(PublicKey key) {
        return Pem.sha256(key.getEncoded());
    }

    private static Map<BigInteger, Instant> revocations(Sql sql) {
        return sql
                .query(
                        "SELECT serial, revoked_ms FROM certificate WHERE revoked_ms IS NOT NULL",
                        row -> Map.entry(new BigInteger(row.getString(1), 16), Instant.ofEpochMilli(row.getLong(2))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static boolean signedBy(X509Certificate certificate, byte[] signature) {
        try {
            Signature proof = Signature.getInstance(Pem.SIGNATURE);
            proof.initVerify(certificate.getPublicKey());
            proof.update(EnrolmentProtocol.renewalClaim(certificate));
            return proof.verify(signature);
        } catch (GeneralSecurityException malformed) {
            return false;
        }
    }
}
