package org.strokewatch.gateway.uplink;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.messages.Topics;

/**
 * One MQTT connection, never reused, so that nothing of a broken one carries over. It is called, and answers, on the
 * event loop. Paho is touched only on this link's own thread, and its callbacks only hand over, because blocking in one
 * hangs the client (paho.mqtt.java#310).
 */
final class Link {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);

    /** The broker publishes the last will after one and a half times this much silence. */
    private static final int KEEP_ALIVE_S = 30;

    /** For TCP, and again for the TLS handshake. */
    private static final int SOCKET_TIMEOUT_S = 10;

    private static final int AT_LEAST_ONCE = 1;
    private static final long GOODBYE_MS = 1_000;

    /** How many messages may wait for the event loop. More are dropped: the provider sends again what matters. */
    private static final int INBOX_LIMIT = 64;

    private final Context loop;
    private final BrokerSettings settings;
    private final Topics topics;
    private final long answerMs;
    private final ScheduledThreadPoolExecutor worker = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread thread = new Thread(task, "uplink");
                thread.setDaemon(true); // and so are Paho's threads, which this one starts
                return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());

    /** The worker's alone. */
    private @Nullable MqttAsyncClient client;

    /** @param answerMs how long the broker may take to confirm a message */
    Link(Context loop, BrokerSettings settings, Topics topics, long answerMs) {
        this.loop = loop;
        this.settings = settings;
        this.topics = topics;
        this.answerMs = answerMs;
        worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /**
     * @param will retained as the status if the connection breaks
     * @param inbox takes the topic and the payload of each message that arrives
     */
    Future<Void> connect(JsonObject will, Consumer<Throwable> lost, BiConsumer<String, Buffer> inbox) {
        byte[] payload = will.toBuffer().getBytes();
        // Paho sets no limit on the wait for CONNACK. Ours starts once the name is resolved, and outlasts its
        // timeouts for TCP and TLS, because it cannot clean up after an attempt that is aborted in those steps.
        long limitMs = answerMs + (settings.usesTls() ? 2 : 1) * TimeUnit.SECONDS.toMillis(SOCKET_TIMEOUT_S);
        return request(limitMs, answer -> {
            MqttConnectOptions options = options(loop.owner(), settings);
            options.setWill(topics.status(), payload, AT_LEAST_ONCE, true);
            InetAddress.getByName(settings.url().getHost());
            // The default ping sender runs on the wall clock, and a step drops the link (paho.mqtt.java#958).
            MqttAsyncClient paho = new ClippingClient(
                    uri(settings), "strokewatch-" + topics.gateway(), new ScheduledExecutorPingSender(worker));
            client = paho;
            paho.setCallback(new Callback(loop, new Semaphore(INBOX_LIMIT), lost, inbox));
            paho.connect(options, null, answer);
        });
    }

    /** Succeeds on PUBACK. Fails if none comes in time, which is how a half-open link shows itself. */
    Future<Void> publish(String topic, JsonObject message, boolean retained) {
        byte[] payload = message.toBuffer().getBytes();
        return request(answerMs, answer -> client().publish(topic, payload, AT_LEAST_ONCE, retained, null, answer));
    }

    /** Succeeds on SUBACK, even one that refuses: that shows as a provider who does not answer. */
    Future<Void> subscribe(List<String> names) {
        int[] qualities = names.stream().mapToInt(name -> AT_LEAST_ONCE).toArray();
        return request(answerMs, answer -> client().subscribe(names.toArray(String[]::new), qualities, null, answer));
    }

    /** @param politely whether to send DISCONNECT, which makes the broker discard the last will */
    Future<Void> close(boolean politely) {
        Promise<Void> closed = Promise.promise();
        worker.execute(() -> {
            try {
                if (client != null) {
                    client.disconnectForcibly(0, GOODBYE_MS, politely && client.isConnected());
                    client.close(true);
                }
            } catch (MqttException e) {
                LOG.debug("Closing the MQTT client failed", e);
            } finally {
                loop.runOnContext(v -> closed.complete());
            }
        });
        worker.shutdown();
        return closed.future();
    }

    private MqttAsyncClient client() throws MqttException {
        if (client == null) {
            throw new MqttException(MqttException.REASON_CODE_CLIENT_NOT_CONNECTED);
        }
        return client;
    }

    /** The broker's address, as Paho spells it. */
    static String uri(BrokerSettings settings) {
        return (settings.usesTls() ? "ssl://" : "tcp://") + settings.address();
    }

    /** Blocks while it reads the PEM files. */
    static MqttConnectOptions options(Vertx vertx, BrokerSettings settings)
            throws Tls.UnusableFileException, GeneralSecurityException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1); // else a refusal is retried as 3.1
        options.setCleanSession(true); // the outbox does the resending
        options.setAutomaticReconnect(false); // it skips the first connection (paho.mqtt.java#825)
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        options.setConnectionTimeout(SOCKET_TIMEOUT_S);
        settings.username().ifPresent(options::setUserName);
        settings.password().ifPresent(password -> options.setPassword(password.toCharArray()));
        if (settings.usesTls()) {
            options.setSocketFactory(Tls.sockets(vertx, settings));
            options.setHttpsHostnameVerificationEnabled(true);
        }
        return options;
    }

    private Future<Void> request(long limitMs, Request request) {
        Promise<Void> promise = Promise.promise();
        Answer answer = new Answer(loop, promise);
        worker.execute(() -> {
            try {
                request.send(answer);
                loop.runOnContext(v -> {
                    long timer = loop.owner().setTimer(limitMs, id -> promise.tryFail(new TimeoutException()));
                    promise.future().onComplete(done -> loop.owner().cancelTimer(timer));
                });
            } catch (Exception e) {
                loop.runOnContext(v -> promise.tryFail(e));
            }
        });
        return promise.future();
    }

    private interface Request {
        void send(IMqttActionListener answer) throws Exception;
    }

    private record Answer(Context loop, Promise<Void> promise) implements IMqttActionListener {
        @Override
        public void onSuccess(IMqttToken token) {
            loop.runOnContext(v -> promise.tryComplete());
        }

        @Override
        public void onFailure(IMqttToken token, Throwable cause) {
            loop.runOnContext(v -> promise.tryFail(cause));
        }
    }

    private record Callback(Context loop, Semaphore room, Consumer<Throwable> lost, BiConsumer<String, Buffer> inbox)
            implements MqttCallback {
        @Override
        public void connectionLost(Throwable cause) {
            loop.runOnContext(v -> lost.accept(cause));
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) {
            if (room.tryAcquire()) {
                loop.runOnContext(v -> {
                    room.release();
                    inbox.accept(topic, Buffer.buffer(message.getPayload()));
                });
            }
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
