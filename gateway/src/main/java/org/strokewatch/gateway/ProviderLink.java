package org.strokewatch.gateway;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.fault.Cause;
import org.strokewatch.gateway.monitor.Monitor;
import org.strokewatch.gateway.store.Outbox;
import org.strokewatch.gateway.uplink.HomeAssistant;
import org.strokewatch.gateway.uplink.Uplink;
import org.strokewatch.messages.Topics;

/** The gateway's tie to its provider, across changes of broker. Event loop only. */
final class ProviderLink implements Uplink.Listener {

    private final Context loop;
    private final Outbox outbox;
    private final Monitor monitor;
    private final Supplier<JsonObject> status;
    private final StatusPublisher statusPublisher;
    private Optional<Uplink> uplink = Optional.empty();
    private Optional<HomeAssistantLink> homeAssistant = Optional.empty();

    private Future<Void> switched = Future.succeededFuture();
    private boolean connected;

    ProviderLink(Context loop, Outbox outbox, Monitor monitor, Supplier<JsonObject> status) {
        this.loop = loop;
        this.outbox = outbox;
        this.monitor = monitor;
        this.status = status;
        statusPublisher = new StatusPublisher(status, now -> uplink.ifPresent(present -> present.status(now)));
    }

    /** Leaves the present broker, if any, and goes to this one. Events wait in the outbox meanwhile. */
    void use(Config config, Topics topics) {
        switched = stop().onComplete(stopped -> {
            monitor.faultEnded(Cause.PROVIDER_UNREACHABLE);
            Map<String, JsonObject> discovery = config.get(Settings.HOME_ASSISTANT)
                    ? HomeAssistant.discovery(topics, config.get(Settings.HOME_ASSISTANT_PREFIX))
                    : Map.of();
            homeAssistant =
                    config.homeAssistantBroker().map(broker -> new HomeAssistantLink(loop, broker, topics, status));
            homeAssistant.ifPresent(link -> link.start(discovery));
            uplink = config.broker().map(settings -> new Uplink(loop, settings, topics, outbox, this));
            uplink.ifPresent(present -> {
                if (homeAssistant.isEmpty()) {
                    discovery.forEach(present::retain);
                }
                present.start();
                statusPublisher.start(loop.owner());
            });
        });
    }

    Future<Void> stop() {
        return switched.compose(done -> {
            connected = false;
            statusPublisher.stop(loop.owner());
            return Future.join(
                            uplink.map(Uplink::stop).orElseGet(Future::succeededFuture),
                            homeAssistant.map(HomeAssistantLink::stop).orElseGet(Future::succeededFuture))
                    .mapEmpty();
        });
    }

    /** As the status gives it. */
    String state() {
        return uplink.isEmpty() ? "none" : connected ? "connected" : "unreachable";
    }

    @Override
    public void connected() {
        connected = true;
        monitor.faultEnded(Cause.PROVIDER_UNREACHABLE);
    }

    @Override
    public void disconnected(String cause) {
        connected = false;
        monitor.faultBegan(Cause.PROVIDER_UNREACHABLE, cause);
    }
}
