package org.strokewatch.cli.demo;

import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptPublishMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A Moquette broker on a free loopback port, which keeps nothing and tells of each event that reaches it. */
final class DemoBroker {
    private final Server server = new Server();

    /** @param events hears each payload on an events topic, in order, on a thread of the broker's */
    DemoBroker(Path folder, Consumer<String> events) throws IOException {
        Properties properties = new Properties();
        properties.setProperty(IConfig.HOST_PROPERTY_NAME, "127.0.0.1");
        properties.setProperty(IConfig.PORT_PROPERTY_NAME, "0");
        properties.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
        properties.setProperty(IConfig.DATA_PATH_PROPERTY_NAME, folder.toString());
        // Moquette reports to its authors' server unless told not to.
        properties.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
        server.startServer(new MemoryConfig(properties), List.of(new AbstractInterceptHandler() {
            @Override
            public String getID() {
                return "demo";
            }

            @Override
            public void onPublish(InterceptPublishMessage message) {
                if (message.getTopicName().endsWith("/events")) {
                    events.accept(message.getPayload().toString(StandardCharsets.UTF_8));
                }
                super.onPublish(message);
            }

            @Override
            public void onSessionLoopError(Throwable error) {
                LoggerFactory.getLogger(DemoBroker.class).error("The broker failed", error);
            }
        }));
    }

    int port() {
        return server.getPort();
    }
}
