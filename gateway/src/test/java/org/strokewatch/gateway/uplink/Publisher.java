package org.strokewatch.gateway.uplink;

import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Publishes to a test's open broker, in a provider's place. */
public final class Publisher {
    private Publisher() {}

    /** Returns once the broker has the message. */
    public static void publish(String url, String topic, byte[] payload, boolean retained) throws MqttException {
        try (MqttClient client = new MqttClient(url, MqttClient.generateClientId(), new MemoryPersistence())) {
            client.connect();
            client.publish(topic, payload, 1, retained);
            client.disconnect();
        }
    }
}
