package org.strokewatch.cli.faults;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.enrolment.Enrolment;
import org.strokewatch.gateway.enrolment.Invitation;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.messages.EnrolmentCode;
import org.strokewatch.provider.Provider;
import org.strokewatch.provider.ProviderSettings;

/** A whole provider with its embedded broker, which can go away and come back on the same port. */
final class Centre implements AutoCloseable {
    /**
     * An incident that has needed a person.
     *
     * @param incident the gateway's id for it
     * @param soundings how often operators and contacts were called to it
     */
    record Alarm(String incident, String kind, String state, int soundings) {}

    private final Vertx vertx = Vertx.vertx();
    private final ProviderSettings settings;
    private volatile Provider provider;

    Centre(Path folder) {
        settings = ProviderSettings.local(folder);
        start();
    }

    void start() {
        provider = Provider.start(vertx, settings).await();
    }

    void stop() {
        provider.stop().await();
    }

    Provider provider() {
        return provider;
    }

    int brokerPort() {
        return URI.create(provider.brokerUrl()).getPort();
    }

    /** Enrols the gateway that will use this folder, and returns its id. */
    String enrol(Path data) throws IOException, NotNowException {
        String code = provider.invites()
                .create(data.getFileName().toString(), "admin")
                .await()
                .code();
        Invitation invitation =
                new Invitation(provider.url(), EnrolmentCode.parse(code).orElseThrow());
        return Enrolment.enrol(invitation, data, Configuration.recover(Optional.empty(), data, Map.of()))
                .id();
    }

    /** Oldest first. The provider's own alarm for a silent home is left out. */
    List<Alarm> alarms(String home) {
        return provider.database()
                .read(sql -> sql.query(
                        "SELECT home_incident, kind, state, soundings FROM incident"
                                + " WHERE home_id = ? AND soundings > 0 AND kind <> 'silent' ORDER BY opened_ms",
                        row -> new Alarm(row.getString(1), row.getString(2), row.getString(3), row.getInt(4)),
                        home))
                .await();
    }

    /** The ids of the events that are stored. */
    List<String> events(String home) {
        return provider.database()
                .read(sql -> sql.query("SELECT id FROM event WHERE home_id = ?", row -> row.getString(1), home))
                .await();
    }

    @Override
    public void close() {
        stop();
        vertx.close().await();
    }
}
