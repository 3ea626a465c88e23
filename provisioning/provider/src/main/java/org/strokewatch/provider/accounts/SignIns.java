package org.strokewatch.provider.accounts;

import io.vertx.core.Future;
import java.time.Duration;
import java.util.Optional;
import org.strokewatch.messages.Pem;
import org.strokewatch.provider.audit.Audit;
import org.strokewatch.provider.database.Database;
import org.strokewatch.web.PasswordHash;

/** Sessions, kept in the database so that one holds on every copy and signing out ends it on all. Any thread. */
public final class SignIns {
    /** A shift. An open console counts as use, so none is signed out while it watches for alarms. */
    private static final long IDLE_MS = Duration.ofHours(12).toMillis();

    private static final long NOTE_USE_MS = Duration.ofMinutes(10).toMillis();

    private final Database database;

    private record Found(Caller caller, long usedMs) {}

    public SignIns(Database database) {
        this.database = database;
    }

    /**
     * Yields the session's secret.
     *
     * @param matched what the password was checked against. If it has been changed since, the secret opens nothing.
     */
    public Future<String> begin(String name, PasswordHash matched, String address) {
        String secret = Credentials.newSecret();
        return database.transact(sql -> {
            sql.update("DELETE FROM account_session WHERE used_ms < ?", sql.now() - IDLE_MS);
            int added = sql.update(
                    "INSERT INTO account_session SELECT ?, name, ? FROM account WHERE name = ? AND password_hash = ?"
                            + sql.forUpdate(),
                    Pem.sha256(secret),
                    sql.now(),
                    name,
                    matched.text());
            Accounts.audited(sql, added, name, "account.sign_in", "from " + address);
            return secret;
        });
    }

    /** Notes a wrong password. */
    public Future<Boolean> refused(String name, String address) {
        return database.transact(
                sql -> Accounts.audited(sql, 1, Audit.PROVIDER, "account.sign_in_refused", name + " from " + address));
    }

    public Future<Boolean> end(String secret, String name) {
        return database.transact(sql -> {
            int ended = sql.update("DELETE FROM account_session WHERE secret_hash = ?", Pem.sha256(secret));
            return Accounts.audited(sql, ended, name, "account.sign_out", "");
        });
    }

    public Future<Optional<Caller>> caller(String secret) {
        String hash = Pem.sha256(secret);
        return database.read(sql -> sql.one(
                        "SELECT name, role, used_ms FROM account_session JOIN account ON name = account"
                                + " WHERE secret_hash = ? AND used_ms >= ?",
                        row -> new Found(Accounts.caller(row), row.getLong("used_ms")),
                        hash,
                        sql.now() - IDLE_MS))
                .map(found -> {
                    if (found.isPresent() && found.get().usedMs() < database.now() - NOTE_USE_MS) {
                        // Nothing waits for this write. If it fails, the next request tries again.
                        database.transact(sql -> sql.update(
                                "UPDATE account_session SET used_ms = ? WHERE secret_hash = ?", sql.now(), hash));
                    }
                    return found.map(Found::caller);
                });
    }
}
