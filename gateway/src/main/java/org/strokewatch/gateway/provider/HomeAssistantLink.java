package org.strokewatch.gateway.provider;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.uplink.Uplink;
import org.strokewatch.messages.Topics;

/**
 * A second connection, to the home's own broker, that carries the status and no events. It is a convenience, so its
 * trouble is logged and is no fault. Event loop only.
 */
final class HomeAssistantLink implements Uplink.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(HomeAssistantLink.class);

    private final Context loop;
    private final Uplink uplink;
    private final StatusPublisher statusPublisher;

    HomeAssistantLink(Context loop, BrokerSettings broker, Topics topics, Supplier<Status> status) {
        this.loop = loop;
        uplink = Uplink.withoutEvents(loop, broker, topics, this);
        statusPublisher = new StatusPublisher(status, uplink::status);
    }

    void start(Map<String, JsonObject> discovery) {
        discovery.forEach(uplink::retain);
        uplink.start();
        statusPublisher.start(loop.owner());
    }

    Future<Void> stop() {
        statusPublisher.stop(loop.owner());
        return uplink.stop();
    }

    @Override
    public void connected() {
        LOG.info("Connected to Home Assistant's broker");
    }

    @Override
    public void disconnected(String cause) {
        LOG.warn("Home Assistant: {}", cause);
    }
}
