package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.NetSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Subscriber;

class RefusalsTest extends UplinkRig {
    private static final Event ALARM = event("stroke", 2, "alarm");
    private static final JsonObject STATUS = JsonObject.of("state", "monitoring");

    private final List<String> limits = new CopyOnWriteArrayList<>();

    @Override
    public void limited(String cause) {
        limits.add(cause);
    }

    @ParameterizedTest
    @CsvSource({"false, 1, forbids retained", "true, 0, only QoS 0", "false, 0, forbids retained.*only QoS 0"})
    void aRestrictedBrokerGetsAlarmAndStatusAndIsNamed(boolean retain, int qos, String limit) {
        broker.with("retain_available " + retain).with("max_qos " + qos).start();
        try (Subscriber provider = new Subscriber(broker.url(), "strokewatch/#")) {
            start(broker.url(), EAGER);
            add(ALARM);
            loop.run(() -> uplink.status(STATUS));

            Await.until("both arrive", () -> provider.payloads().size() >= 2 && !delivered.isEmpty());
            assertThat(provider.payloads()).containsExactly(ALARM.toJson().encode(), STATUS.encode());
            assertThat(limits.toString()).containsPattern(limit);
            assertThat(causes).isEmpty();
        }
    }

    @Test
    void aStatusThatIsTooLargeIsNamedAndHoldsBackNoAlarm() {
        start(broker.with("max_packet_size 400").start().url(), EAGER);
        loop.run(() -> uplink.status(JsonObject.of("name", "x".repeat(500))));
        Await.until("it is given up", () -> connections.get() == 6);
        add(ALARM);

        Await.until("the alarm is delivered", () -> !delivered.isEmpty());
        assertThat(connections).hasValue(6);
        assertThat(limits).singleElement().asString().contains(TOPICS.status(), "size");
    }

    @Test
    void anAlarmPassesAnOversizedEventAndShedsItsOwnProse() {
        add(withDetail(event("stroke", 1, "checking"), "message"));
        add(withDetail(ALARM, "evidence"));
        try (Subscriber provider =
                new Subscriber(broker.with("max_packet_size 400").start().url(), TOPICS.events())) {
            start(broker.url(), EAGER);

            Await.until("it arrives", () -> !provider.payloads().isEmpty());
            assertThat(Event.parse(provider.payloads().get(0)).id()).isEqualTo(ALARM.id());
            assertThat(limits).singleElement().asString().contains(TOPICS.events(), "size");
        }
    }

    @Test
    void homeAssistantsLinkToTheSameBrokerEvictsNobody() throws IOException {
        start(broker.start().url(), EAGER);
        awaitConnection();
        Uplink second =
                Uplink.withoutEvents(loop.context(), settings("mqtt://localhost:" + broker.port()), TOPICS, this);
        loop.run(second::start);
        Await.until("both are connected", () -> connections.get() >= 2);
        add(ALARM);
        Await.until("it is delivered", () -> !delivered.isEmpty());
        loop.await(second::stop);

        assertThat(causes).isEmpty();
        assertThat(Files.readString(folder.resolve("broker/mosquitto.log")))
                .contains("as strokewatch-home ")
                .doesNotContain("already connected");
    }

    @Test
    void aTwinWithTheSameIdIsNamed() {
        start(broker.start().url(), EAGER);
        Uplink twin = new Uplink(loop.context(), settings(broker.url()), TOPICS, store.outbox(), this, EAGER);
        loop.run(twin::start);
        Await.until("it is named", () -> !limits.isEmpty());
        loop.await(twin::stop);

        assertThat(causes).anyMatch(cause -> cause.contains("another gateway may have the id home"));
    }

    @ParameterizedTest
    @CsvSource({"1, MQTT 3.1.1", "2, client id", "3, unavailable", "4, username or password", "5, not authorised"})
    void eachConnackCodeIsPutInWords(byte code, String words) {
        start(scripted((socket, packet) -> socket.write(connack(code))), EAGER);
        assertThat(firstCause()).contains(words);
    }

    @Test
    void aRefusedClientIdGivesWayToOneThatEveryBrokerTakes() {
        start(
                scripted((socket, packet) ->
                        socket.write(connack(packet.toString().contains("strokewatch-home") ? 2 : 0))),
                EAGER);
        awaitConnection();
        assertThat(limits).singleElement().asString().matches(".* so it is sw[0-9a-f]{21}");
    }

    @Test
    void aRefusedSubscriptionIsNamedAndTheLinkKept() {
        String url = scripted((socket, packet) -> {
            if (packet.getByte(0) == 0x10) {
                socket.write(connack(0));
            } else if (packet.getByte(0) == (byte) 0x82) {
                socket.write(Buffer.buffer(
                        new byte[] {(byte) 0x90, 5, packet.getByte(2), packet.getByte(3), 1, (byte) 0x80, 1}));
            }
        });
        uplink = new Uplink(loop.context(), settings(url), TOPICS, store.outbox(), this, EAGER);
        loop.run(uplink::startWithReceipts);
        awaitConnection();
        assertThat(limits).singleElement().asString().contains("refused this gateway's subscriptions");
    }

    /** A broker for the answers that Mosquitto cannot be made to give. */
    private String scripted(BiConsumer<NetSocket, Buffer> answer) {
        return "mqtt://127.0.0.1:"
                + loop.context()
                        .owner()
                        .createNetServer()
                        .connectHandler(socket -> socket.handler(packet -> answer.accept(socket, packet)))
                        .listen(0, "127.0.0.1")
                        .await()
                        .actualPort();
    }

    private static Buffer connack(int code) {
        return Buffer.buffer(new byte[] {0x20, 2, 0, (byte) code});
    }

    private static BrokerSettings settings(String url) {
        return BrokerSettings.anonymous(BrokerSettings.parseUrl(url));
    }

    private static Event withDetail(Event event, String key) {
        return Event.parse(event.toJson().put(key, "x".repeat(300)).encode());
    }
}
