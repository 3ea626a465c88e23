package org.strokewatch.gateway.uplink;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Paho's client on a socket that is already open, reading through {@link ClippedPackets}. */
final class ClippingClient extends MqttAsyncClient {
    /** Paho wants a URL, and never looks this one up. */
    private static final String LABEL = "tcp://broker.invalid";

    private final Socket socket;

    ClippingClient(Socket socket, String clientId, MqttPingSender pings) throws MqttException {
        super(LABEL, clientId, new MemoryPersistence(), pings);
        this.socket = socket;
    }

    @Override
    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
        return new NetworkModule[] {new Clipped(socket)};
    }

    private record Clipped(Socket socket) implements NetworkModule {
        @Override
        public void start() {}

        @Override
        public InputStream getInputStream() throws IOException {
            return new ClippedPackets(socket.getInputStream());
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return socket.getOutputStream();
        }

        @Override
        public void stop() throws IOException {
            socket.close();
        }

        @Override
        public String getServerURI() {
            return LABEL;
        }
    }
}
