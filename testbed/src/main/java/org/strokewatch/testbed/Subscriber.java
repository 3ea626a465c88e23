package org.strokewatch.testbed;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Collects the messages of one topic filter from an open broker, at QoS 1. It does not outlive a broker's restart. */
public final class Subscriber implements AutoCloseable {
    /** @param retained whether the broker had kept it from before the subscription */
    public record Message(String topic, String payload, boolean retained) {}

    private final List<Message> messages = new CopyOnWriteArrayList<>();
    private final MqttClient client;

    /** Returns once the subscription holds. */
    public Subscriber(String url, String filter) {
        try {
            client = new MqttClient(url, MqttClient.generateClientId(), new MemoryPersistence());
            client.connect();
            client.subscribe(filter, 1, (topic, message) -> {
                String payload = new String(message.getPayload(), StandardCharsets.UTF_8);
                messages.add(new Message(topic, payload, message.isRetained()));
            });
        } catch (MqttException e) {
            throw new IllegalStateException("cannot subscribe to " + filter + " at " + url, e);
        }
    }

    /** All so far, in order of arrival. */
    public List<Message> messages() {
        return List.copyOf(messages);
    }

    public List<String> payloads() {
        return messages.stream().map(Message::payload).toList();
    }

    @Override
    public void close() {
        try {
            client.disconnectForcibly(0, 0, false);
            client.close(true);
        } catch (MqttException e) {
            throw new IllegalStateException("cannot close the subscriber", e);
        }
    }
}
