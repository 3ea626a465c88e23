package org.strokewatch.provider.broker;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.provider.enrolment.Authority;

/** Makes the provider's connections to an external broker, each with a new certificate. */
final class Clients {
    /** A copy that hangs keeps its share of the messages for one and a half times this. */
    private static final int KEEP_ALIVE_S = 10;

    private static final int CONNECT_S = 30;

    /** Receipts that the broker has yet to confirm; MQTT's packet ids end at 65,535. */
    private static final int MAX_IN_FLIGHT = 60_000;

    private final Vertx vertx;
    private final Authority authority;
    private final URI url;

    Clients(Vertx vertx, Authority authority, URI url) {
        if (url.getHost() == null || !Set.of("mqtts", "ssl").contains(String.valueOf(url.getScheme()))) {
            throw new BadInputException("the broker's address must be mqtts://HOST:PORT, since homes prove who they"
                    + " are by certificate; 'provider mosquitto-config' sets up such a broker");
        }
        this.vertx = vertx;
        this.authority = authority;
        this.url = url;
    }

    /** @param name its common name and its client id */
    MqttClient create(String name) {
        return MqttClient.create(
                vertx,
                new MqttClientOptions()
                        .setClientId(name)
                        .setSsl(true)
                        .setHostnameVerificationAlgorithm("HTTPS")
                        .setKeyCertOptions(authority.client(name).options())
                        .setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(authority.caPem())))
                        .setKeepAliveInterval(KEEP_ALIVE_S)
                        .setMaxInflightQueue(MAX_IN_FLIGHT)
                        .setMaxMessageSize(Integer.MAX_VALUE));
    }

    Future<Void> connect(MqttClient client) {
        return client.connect(port(), url.getHost().replaceAll("^\\[|]$", ""))
                .timeout(CONNECT_S, TimeUnit.SECONDS)
                .mapEmpty();
    }

    /** Never fails, whatever state the client is in. */
    static Future<Void> close(MqttClient client) {
        return Future.succeededFuture()
                .compose(v -> client.disconnect().timeout(1, TimeUnit.SECONDS))
                .otherwiseEmpty();
    }

    @Override
    public String toString() {
        return url.getHost() + ":" + port();
    }

    private int port() {
        return url.getPort() < 0 ? MqttClientOptions.DEFAULT_TLS_PORT : url.getPort();
    }
}
