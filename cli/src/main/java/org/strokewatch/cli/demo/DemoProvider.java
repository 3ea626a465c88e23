package org.strokewatch.cli.demo;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.strokewatch.cli.terminal.EventLoop;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.enrolment.Enrolment;
import org.strokewatch.gateway.enrolment.Invitation;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.Provider;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.provider.accounts.Accounts;
import org.strokewatch.provider.accounts.Credentials;
import org.strokewatch.provider.accounts.Role;
import org.strokewatch.provider.audit.Audit;
import org.strokewatch.provider.enrolment.Invites;
import org.strokewatch.provider.homes.Homes;
import org.strokewatch.web.Guard;

/**
 * The real provider on free loopback ports and an event loop of its own, with one admin and one home. Its console is
 * also served without TLS, since a browser would warn of an authority that was made a moment ago. Its methods block.
 */
final class DemoProvider {
    static final String USER = "demo";

    private static final String HOME = "demo";
    private static final int PASSWORD_BYTES = 12;

    private final String password = Credentials.random(PASSWORD_BYTES);
    private final Provider provider;
    private final HttpServer console;

    /** @param events hears each payload on an events topic, in order, on the provider's loop */
    DemoProvider(Path folder, Consumer<String> events) {
        EventLoop loop = new EventLoop();
        Vertx vertx = loop.context().owner();
        provider = loop.await(() -> Provider.start(vertx, ProviderSettings.local(folder)));
        provider.watch((leaf, payload) -> {
            if (leaf.equals(Topics.EVENTS)) {
                events.accept(payload.toString(StandardCharsets.UTF_8));
            }
        });
        console = loop.await(() -> vertx.createHttpServer(Guard.serverOptions())
                .requestHandler(provider.routes())
                .listen(0, ProviderSettings.LOOPBACK));
        new Accounts(provider.database())
                .create(USER, Role.ADMIN, Accounts.hash(password), Audit.PROVIDER)
                .await();
    }

    /** Invites the home, and enrols its gateway as a real one does. */
    void enrol(Path data, Configuration configuration) throws IOException {
        provider.database().transactBlocking(sql -> {
            Homes.create(sql, HOME, "Simulated home", USER);
            return HOME;
        });
        String code = provider.invites()
                .replace(HOME, Invites.DEFAULT_LIFE, USER)
                .await()
                .code();
        try {
            Enrolment.enrol(Invitation.of(provider.url().toString(), code), data, configuration);
        } catch (NotNowException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    int brokerPort() {
        return URI.create(provider.brokerUrl()).getPort();
    }

    String consoleAddress() {
        return "http://" + ProviderSettings.LOOPBACK + ":" + console.actualPort() + "/";
    }

    String password() {
        return password;
    }

    Future<Void> stop() {
        return console.close().eventually(provider::stop);
    }
}
