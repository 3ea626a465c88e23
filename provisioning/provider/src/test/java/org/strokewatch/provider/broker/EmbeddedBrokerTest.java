package org.strokewatch.provider.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.enrolment.Identity;
import org.strokewatch.testbed.Await;

class EmbeddedBrokerTest extends BrokerRules {
    @Override
    Broker create() {
        return new EmbeddedBroker(vertx, authority, certificates, List.of(), "127.0.0.1", 0);
    }

    @Override
    int port() {
        return ((EmbeddedBroker) broker).port();
    }

    @Override
    void applyRevocations() {
        // It notices by itself.
    }

    @Test
    void willOnAnothersTopicIsRefused() {
        Identity ann = enrol("ann");
        assertThatThrownBy(() -> new Device(ann, options -> withWill(options, "bob/status")))
                .hasMessageContaining("NOT_AUTHORIZED");
    }

    @Test
    void foreignSubscriptionIsAnsweredWithFailure() {
        Device ann = new Device(enrol("ann"));
        ann.subscribe(Topics.PREFIX + "+/config");
        ann.subscribe(Topics.PREFIX + "ann/config");
        assertThat(ann.granted).containsExactly(0x80, 1);
    }

    @Test
    void eventThatCannotBeStoredIsNotAcknowledged() {
        Device ann = new Device(enrol("ann"));
        ann.publish("ann/events", "malformed");
        Await.until("a malformed event is acknowledged, so that it is not resent", () -> ann.confirmed.size() == 1);
        ann.publish("ann/events", "unstorable");
        ann.awaitEnd();
        assertThat(ann.confirmed).hasSize(1);
    }

    @Test
    void packetsThatArriveAfterHangingUpAreNoError() {
        List<Throwable> unhandled = new CopyOnWriteArrayList<>();
        vertx.exceptionHandler(unhandled::add);
        Device ann = new Device(enrol("ann"));
        // In one turn of the client's own event loop, so that it cannot notice the hang-up half way.
        vertx.runOnContext(v -> {
            for (int i = 0; i < 200; i++) {
                ann.client.publish(
                        Topics.PREFIX + "ann/events", Buffer.buffer("unstorable"), MqttQoS.AT_MOST_ONCE, false, false);
            }
        });
        ann.awaitEnd();
        assertThat(unhandled).isEmpty();
    }

    @Test
    void gatewayThatReconnectsLeavesNoWill() {
        Identity ann = enrol("ann");
        Device first = new Device(ann, options -> {
            withWill(options, "ann/status");
            options.setKeepAliveInterval(300);
        });
        Device second = new Device(ann);
        first.awaitEnd();
        second.publish("ann/status", "back");
        awaitHeard("ann/status back");
        assertThat(heard).hasSize(1);
    }

    @Test
    void floodIsCutOffAndHarmsNoOther() {
        Device ann = new Device(enrol("ann"));
        int flood = 3 * Turnstile.BURST;
        for (int i = 0; i < flood; i++) {
            ann.client.publish(Topics.PREFIX + "ann/status", Buffer.buffer(), MqttQoS.AT_MOST_ONCE, false, false);
        }
        Await.until("ann is heard again", () -> {
            ann.publish("ann/events", "calm");
            return heard.contains("ann/events calm");
        });
        new Device(enrol("bob")).publish("bob/events", "fine");
        awaitHeard("bob/events fine");
        assertThat(heard).hasSizeBetween(Turnstile.BURST, flood - 1);
    }
}
