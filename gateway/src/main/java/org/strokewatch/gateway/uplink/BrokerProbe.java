package org.strokewatch.gateway.uplink;

import io.vertx.core.Vertx;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.Random;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.config.BrokerSettings;

/** One trial connection, under a client id of its own, with no last will and no message. Blocks. */
public final class BrokerProbe {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerProbe.class);
    private static final int SOCKET_TIMEOUT_S = 5;
    /** For TCP, TLS and CONNACK. */
    private static final long LIMIT_MS = 3 * SOCKET_TIMEOUT_S * 1000L;

    private static final long GOODBYE_MS = 1_000;

    private BrokerProbe() {}

    /** Why the broker does not take these settings, if it does not. */
    public static Optional<String> problem(BrokerSettings settings) {
        try {
            MqttConnectOptions options = options(settings);
            MqttAsyncClient client = new MqttAsyncClient(
                    Link.uri(settings),
                    "swdoctor" + Integer.toHexString(new Random().nextInt()),
                    new MemoryPersistence());
            try {
                client.connect(options).waitForCompletion(LIMIT_MS);
                return Optional.empty();
            } finally {
                close(client);
            }
        } catch (MqttException | Tls.UnusableFileException | GeneralSecurityException e) {
            return Optional.of(Causes.of(e, settings));
        }
    }

    private static MqttConnectOptions options(BrokerSettings settings)
            throws Tls.UnusableFileException, GeneralSecurityException {
        Vertx vertx = Vertx.vertx(); // reads the PEM files
        try {
            MqttConnectOptions options = Link.options(vertx, settings);
            options.setConnectionTimeout(SOCKET_TIMEOUT_S);
            return options;
        } finally {
            vertx.close();
        }
    }

    private static void close(MqttAsyncClient client) {
        try {
            client.disconnectForcibly(0, GOODBYE_MS, client.isConnected());
            client.close(true);
        } catch (MqttException e) {
            LOG.debug("Closing the MQTT client failed", e);
        }
    }
}
