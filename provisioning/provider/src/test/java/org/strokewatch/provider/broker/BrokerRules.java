package org.strokewatch.provider.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttClientWillOptions;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.messages.Pem;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.enrolment.Authority;
import org.strokewatch.provider.enrolment.Certificates;
import org.strokewatch.provider.enrolment.Identity;
import org.strokewatch.provider.enrolment.Invites;
import org.strokewatch.testbed.Await;

/** What holds on either broker. That a message was refused shows when a later one arrives without it. */
abstract class BrokerRules {
    final Vertx vertx = Vertx.vertx();
    final List<String> heard = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    Database database;
    Authority authority;
    Certificates certificates;
    Broker broker;

    /** A client of the broker under test. */
    final class Device {
        final List<String> received = new CopyOnWriteArrayList<>();
        final List<Integer> granted = new CopyOnWriteArrayList<>();
        final List<Integer> confirmed = new CopyOnWriteArrayList<>();
        final MqttClient client;

        Device(Identity identity) {
            this(identity, options -> {});
        }

        Device(Identity identity, Consumer<MqttClientOptions> more) {
            MqttClientOptions options = new MqttClientOptions()
                    .setClientId("the-same-for-all")
                    .setMaxInflightQueue(10_000)
                    .setSsl(true)
                    .setHostnameVerificationAlgorithm("HTTPS")
                    .setKeyCertOptions(identity.options())
                    .setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(authority.caPem())));
            more.accept(options);
            client = MqttClient.create(vertx, options)
                    .publishHandler(message -> received.add(message.topicName() + " " + message.payload()))
                    .publishCompletionHandler(confirmed::add)
                    .subscribeCompletionHandler(answer -> granted.addAll(answer.grantedQoSLevels()));
            await(client.connect(port(), "127.0.0.1"));
        }

        void publish(String topic, String payload) {
            await(client.publish(Topics.PREFIX + topic, Buffer.buffer(payload), MqttQoS.AT_LEAST_ONCE, false, false));
        }

        void subscribe(String filter) {
            int before = granted.size();
            client.subscribe(filter, 1);
            Await.until("the broker answers", () -> granted.size() > before);
        }

        void awaitEnd() {
            Await.until("the connection ends", () -> !client.isConnected());
        }
    }

    abstract Broker create() throws Exception;

    abstract int port();

    /** Does what the operator of this kind of broker does after a revocation. */
    abstract void applyRevocations() throws Exception;

    static <T> T await(Future<T> future) {
        return future.toCompletionStage()
                .toCompletableFuture()
                .orTimeout(90, TimeUnit.SECONDS)
                .join();
    }

    @BeforeEach
    void start() throws Exception {
        database = Database.open(folder, Optional.empty());
        authority = Authority.open(folder);
        certificates = new Certificates(database, authority);
        broker = create();
        await(broker.start(this::take));
    }

    @AfterEach
    void stop() {
        await(broker.stop());
        await(vertx.close());
        database.close();
    }

    Future<Void> take(String gateway, String leaf, Buffer payload, boolean retained) {
        return switch (payload.toString()) {
            case "malformed" -> throw new IllegalArgumentException("it is malformed");
            case "unstorable" -> Future.failedFuture("the disk is full");
            default -> {
                heard.add(gateway + "/" + leaf + " " + payload);
                yield Future.succeededFuture();
            }
        };
    }

    Identity enrol(String home) {
        Invites invites = new Invites(database, authority);
        KeyPair keys = Pem.newKeys();
        boolean known = await(invites.find(home)).isPresent();
        String code = await(known ? invites.replace(home, Invites.DEFAULT_LIFE, "test") : invites.create(home, "test"))
                .code();
        return new Identity(
                await(invites.redeem(code, keys.getPublic())).certificatePem(),
                Pem.encode(Pem.PRIVATE_KEY, keys.getPrivate().getEncoded()));
    }

    void awaitHeard(String message) {
        Await.until("the provider hears " + message, () -> heard.contains(message));
    }

    @Test
    void gatewayPublishesOnlyToItsOwnUpTopics() {
        Device ann = new Device(enrol("ann"));
        for (String topic : List.of("bob/events", "ann/receipts", "ann/events/more", "ann", "ann2/status")) {
            ann.publish(topic, "refused");
        }
        ann.publish("ann/events", "mine");
        awaitHeard("ann/events mine");
        assertThat(heard).hasSize(1);
    }

    @Test
    void gatewayReceivesOnlyItsOwnDownTopicsWhateverItsWildcards() {
        Device ann = new Device(enrol("ann"));
        Device bob = new Device(enrol("bob"));
        ann.subscribe("#");
        for (String filter : List.of("+/config", "bob/config", "bob/#", "#", "ann/events", "ann/#")) {
            ann.subscribe(Topics.PREFIX + filter);
        }
        bob.publish("bob/events", "private");
        ann.publish("ann/config", "forged");
        ann.publish("ann/events", "mine");
        awaitHeard("bob/events private");
        awaitHeard("ann/events mine");
        await(broker.send("bob", Topics.CONFIG, JsonObject.of("for", "bob"), true));
        await(broker.send("ann", Topics.RECEIPTS, JsonObject.of("for", "ann"), false));
        Await.until("ann has her receipt", () -> !ann.received.isEmpty());
        assertThat(ann.received).containsOnly("strokewatch/v1/ann/receipts {\"for\":\"ann\"}");

        bob.subscribe(Topics.PREFIX + "bob/config");
        Await.until("bob has what was retained", () -> !bob.received.isEmpty());
        assertThat(bob.received).containsOnly("strokewatch/v1/bob/config {\"for\":\"bob\"}");
    }

    @Test
    void takingAnothersClientIdEvictsNobody() {
        Device bob = new Device(enrol("bob"), options -> options.setClientId("bob"));
        new Device(enrol("ann"), options -> options.setClientId("bob"));
        bob.publish("bob/events", "still here");
        awaitHeard("bob/events still here");
    }

    @Test
    void certificateOfAnotherAuthorityOrNoneIsRefused() {
        Identity stranger = Authority.open(folder.resolve("other")).client("ann");
        assertThatThrownBy(() -> new Device(stranger)).isInstanceOf(RuntimeException.class);
        Identity ann = enrol("ann");
        assertThatThrownBy(() -> new Device(ann, options -> options.setKeyCertOptions(null)))
                .isInstanceOf(RuntimeException.class);
        assertThat(new Device(ann).client.isConnected()).isTrue();
    }

    @Test
    void revocationEndsTheOpenConnectionAndNoOther() throws Exception {
        Identity revoked = enrol("ann");
        Device ann = new Device(revoked);
        Device bob = new Device(enrol("bob"));
        await(certificates.revoke("ann", "test"));
        applyRevocations();
        ann.awaitEnd();
        assertThatThrownBy(() -> new Device(revoked)).isInstanceOf(RuntimeException.class);
        bob.publish("bob/events", "still here");
        awaitHeard("bob/events still here");
    }

    @Test
    void replacementBoxEndsTheOldOnesConnection() throws Exception {
        Identity old = enrol("ann");
        Device before = new Device(old);
        Identity replacement = enrol("ann");
        applyRevocations();
        before.awaitEnd();
        assertThatThrownBy(() -> new Device(old)).isInstanceOf(RuntimeException.class);
        new Device(replacement).publish("ann/events", "new box");
        awaitHeard("ann/events new box");
    }

    @Test
    void malformedAndOversizedMessagesHarmNoOther() {
        Device ann = new Device(enrol("ann"));
        ann.publish("ann/events", "malformed");
        ann.publish("ann/events", "x".repeat(Broker.MAX_PAYLOAD_BYTES + 1));
        String largest = "x".repeat(Broker.MAX_PAYLOAD_BYTES);
        ann.publish("ann/events", largest);
        Await.until("the largest message arrives", () -> !heard.isEmpty());
        ann.client.publish(
                Topics.PREFIX + "ann/events", Buffer.buffer(largest.repeat(8)), MqttQoS.AT_MOST_ONCE, false, false);
        ann.awaitEnd();
        new Device(enrol("bob")).publish("bob/events", "fine");
        awaitHeard("bob/events fine");
        assertThat(heard).containsExactly("ann/events " + largest, "bob/events fine");
    }

    @Test
    void willIsHeardWhenTheGatewayFallsSilent() {
        new Device(enrol("ann"), options -> withWill(options, "ann/status"));
        awaitHeard("ann/status gone");
    }

    /** The client sends no pings, so the broker soon gives it up. */
    static void withWill(MqttClientOptions options, String topic) {
        options.setWillOptions(new MqttClientWillOptions()
                        .setTopic(Topics.PREFIX + topic)
                        .setMessageBytes(Buffer.buffer("gone")))
                .setAutoKeepAlive(false)
                .setKeepAliveInterval(1);
    }
}
