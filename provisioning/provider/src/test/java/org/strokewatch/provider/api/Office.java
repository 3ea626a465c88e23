package org.strokewatch.provider.api;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Pem;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.Provider;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.provider.accounts.Accounts;
import org.strokewatch.provider.accounts.Role;
import org.strokewatch.provider.accounts.Tokens;
import org.strokewatch.provider.homes.Homes;
import org.strokewatch.web.PasswordHash;

/** A running provider for tests of the API and the console. Homes' messages are handed to its intake. */
public final class Office implements AutoCloseable {
    public static final String PASSWORD = "correct horse battery";

    private static final PasswordHash HASH = PasswordHash.of(PASSWORD);

    private final Vertx vertx = Vertx.vertx();
    private final Context loop = vertx.getOrCreateContext();
    private final Provider provider;
    private final HttpClient client;

    public Office(ProviderSettings settings) throws IOException, GeneralSecurityException {
        provider = onLoop(() -> Provider.start(vertx, settings));
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        trusted.setCertificateEntry(
                "provider", Pem.certificate(provider.authority().caPem()));
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        client = HttpClient.newBuilder().sslContext(tls).build();
    }

    public Provider provider() {
        return provider;
    }

    public void account(String name, Role role) {
        new Accounts(provider.database()).create(name, role, HASH, "test").await();
    }

    public void home(String id, String name) {
        provider.database().transactBlocking(sql -> {
            Homes.create(sql, id, name, "test");
            return id;
        });
    }

    /** Adds homes that are watching, with the ids h0, h1 and so on. */
    public void crowd(int homes) {
        provider.database().transactBlocking(sql -> {
            IntStream.range(0, homes).forEach(i -> Homes.create(sql, "h" + i, "Home %04d".formatted(i), "test"));
            return homes;
        });
        onLoop(() -> Future.all(IntStream.range(0, homes)
                .mapToObj(i -> take("h" + i, Topics.STATUS, watching()))
                .toList()));
    }

    public static JsonObject watching() {
        JsonObject wrists = JsonObject.of(
                "left", JsonObject.of("battery_percent", 81), "right", JsonObject.of("battery_percent", 64));
        return JsonObject.of("state", "monitoring", "stroke_watch", true, "wrists", wrists, "faults", JsonArray.of());
    }

    public void status(String home, JsonObject status) {
        onLoop(() -> take(home, Topics.STATUS, status));
    }

    /** Raises an alarm on the right side, and returns the provider's id for it. */
    public String alarm(String home, String kind, JsonObject details) {
        String incident = UUID.randomUUID().toString();
        Event event = new Event(incident + "-1", incident, 1, kind, "alarm", "right", Instant.now(), true, details);
        onLoop(() -> take(home, Topics.EVENTS, event.toJson()));
        return provider.incidents().ofHome(home, 0, 100).await().stream()
                .filter(each -> each.homeIncident().equals(incident))
                .findAny()
                .orElseThrow()
                .id();
    }

    public void stopBroker() {
        onLoop(provider.broker()::stop);
    }

    Client stranger() {
        return new Client(client, provider.url(), "Accept", "*/*");
    }

    Client program(String name, Role role) {
        String token =
                new Tokens(provider.database()).create(name, role, "test").await();
        return stranger().with("Authorization", "Bearer " + token);
    }

    @Override
    public void close() {
        provider.stop().await();
        vertx.close().await();
    }

    private Future<Void> take(String home, String leaf, JsonObject message) {
        return provider.intake().take(home, leaf, message.toBuffer(), false);
    }

    private <T> T onLoop(Supplier<Future<T>> work) {
        return Future.<T>future(done -> loop.runOnContext(go -> work.get().onComplete(done)))
                .await();
    }
}
