package org.strokewatch.provider;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How one copy of the provider runs. The URLs may hold passwords.
 *
 * @param address what HTTPS and the embedded broker listen on
 * @param port for HTTPS; 0 takes a free one
 * @param hosts the names in the provider's certificate; homes are told the first
 * @param mqttPort for the embedded broker; 0 takes a free one, and remembers it in the data folder
 * @param broker an external broker, in place of the embedded one
 * @param database PostgreSQL, in place of SQLite
 * @param smtp the mail server for contacts
 * @param keepDays how long closed incidents and audit entries are kept
 */
public record ProviderSettings(
        Path data,
        String address,
        int port,
        List<String> hosts,
        int mqttPort,
        Optional<String> broker,
        Optional<String> database,
        Optional<String> smtp,
        int keepDays) {

    public static final String LOOPBACK = "127.0.0.1";
    public static final int DEFAULT_KEEP_DAYS = 730;

    /** Alone on loopback, on free ports. */
    public static ProviderSettings local(Path data) {
        return new ProviderSettings(
                data,
                LOOPBACK,
                0,
                List.of(LOOPBACK, "localhost"),
                0,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                DEFAULT_KEEP_DAYS);
    }

    public ProviderSettings withPort(int https) {
        return new ProviderSettings(data, address, https, hosts, mqttPort, broker, database, smtp, keepDays);
    }

    public ProviderSettings withBroker(String url) {
        return new ProviderSettings(data, address, port, hosts, mqttPort, Optional.of(url), database, smtp, keepDays);
    }

    public ProviderSettings withDatabase(String url) {
        return new ProviderSettings(data, address, port, hosts, mqttPort, broker, Optional.of(url), smtp, keepDays);
    }

    public ProviderSettings withSmtp(String url) {
        return new ProviderSettings(data, address, port, hosts, mqttPort, broker, database, Optional.of(url), keepDays);
    }

    @Override
    public String toString() {
        return "provider in " + data;
    }
}
