package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Subscriber;

class ProviderUplinkTest extends UplinkRig {
    private static final Event STUCK = event("a", 1, "checking");
    private static final Event ALARM = event("a", 2, "alarm");

    private final List<Integer> arrivedBytes = new CopyOnWriteArrayList<>();

    @Override
    public void arrived(String leaf, Buffer payload) {
        arrivedBytes.add(payload.length());
    }

    private void startWithReceipts() {
        BrokerSettings settings = BrokerSettings.anonymous(BrokerSettings.parseUrl(broker.url()));
        uplink = new Uplink(loop.context(), settings, TOPICS, store.outbox(), this, EAGER);
        loop.run(uplink::startWithReceipts);
        awaitConnection();
    }

    private static long times(Subscriber heard, Event event) {
        return heard.payloads().stream().filter(event.toJson().encode()::equals).count();
    }

    @Test
    void eventWithoutAReceiptStaysAndIsResentButHoldsBackNeitherAlarmNorHeartbeat() {
        try (Subscriber heard = new Subscriber(broker.start().url(), "#")) {
            startWithReceipts();
            add(STUCK);
            add(ALARM);
            loop.run(() -> uplink.status(JsonObject.of("state", "beating")));
            Await.until("the alarm", () -> times(heard, ALARM) > 0);
            Await.until("the heartbeat", () -> heard.payloads().toString().contains("beating"));
            assertThat(loop.get(store.outbox()::size)).isEqualTo(2);

            loop.run(() -> uplink.take(new Receipt(List.of("unknown", ALARM.id(), ALARM.id()))));
            assertThat(delivered).containsExactly(ALARM);
            Await.until("the timer resends", () -> {
                loop.run(uplink::tick);
                return times(heard, STUCK) > 1;
            });
        }
    }

    @Test
    void eventThatOnlyTheBrokerTookIsSentAgainAfterARestartAndAfterReconnecting() throws MqttException {
        try (Subscriber heard = new Subscriber(broker.start().url(), TOPICS.events())) {
            startWithReceipts();
            add(ALARM);
            Await.until("the alarm", () -> times(heard, ALARM) == 1);
            stopGateway();
            openStore();
            startWithReceipts();
            Await.until("the alarm again", () -> times(heard, ALARM) == 2);

            // A second client with the gateway's id makes the broker drop the first.
            try (MqttClient twin = new MqttClient(broker.url(), "strokewatch-home", new MemoryPersistence())) {
                twin.connect();
                Await.until("the alarm once more", () -> times(heard, ALARM) >= 3 && !twin.isConnected());
            }
        }
        assertThat(delivered).isEmpty();
    }

    @Test
    void hugeRetainedMessageIsClippedAndTheLinkGoesOn() throws MqttException {
        Publisher.publish(broker.start().url(), TOPICS.topic(Topics.CONFIG), new byte[8_000_000], true);
        startWithReceipts();
        Publisher.publish(broker.url(), TOPICS.topic(Topics.COMMANDS), new byte[7], false);

        Await.until("both messages", () -> arrivedBytes.size() == 2);
        assertThat(arrivedBytes.get(0)).isBetween(64 * 1024, ClippedPackets.LIMIT_BYTES);
        assertThat(arrivedBytes.get(1)).isEqualTo(7);
        assertThat(causes).isEmpty();
    }

    @Test
    void plainBrokerIsNotSubscribedTo() throws MqttException {
        broker.with("log_type all").start();
        Publisher.publish(broker.url(), TOPICS.topic(Topics.CONFIG), new byte[7], true);
        start(broker.url(), EAGER);
        add(ALARM);

        Await.until("the PUBACK", () -> delivered.contains(ALARM));
        assertThat(folder.resolve("broker/mosquitto.log"))
                .content()
                .contains("PUBLISH from strokewatch-home")
                .doesNotContain("SUBSCRIBE");
        assertThat(arrivedBytes).isEmpty();
    }
}
