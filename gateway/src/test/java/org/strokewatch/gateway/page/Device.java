package org.strokewatch.gateway.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An HTTP client with an address of its own, any headers and a cookie. Only 127.0.0.1 counts as the gateway's own
 * machine, so 127.0.0.2 can stand for a phone.
 */
final class Device {
    private static final Pattern COOKIE = Pattern.compile("(?i)set-cookie: ([^;]*)");

    record Reply(int status, String text) {}

    private final String address;
    private final int port;
    private final Map<String, String> headers = new LinkedHashMap<>();

    Device(String address, int port) {
        this.address = address;
        this.port = port;
        headers.put("Host", "127.0.0.1:" + port);
        headers.put("Content-Type", "application/json");
    }

    Device with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    Reply get(String path) throws IOException {
        return send("GET", path, "");
    }

    Reply post(String path, Object body) throws IOException {
        return send("POST", path, body.toString());
    }

    int signIn(String password) throws IOException {
        return post("/api/sign-in", JsonObject.of("password", password)).status();
    }

    /** Sends a request, and leaves the reply to be read. */
    Socket open(String method, String path, String body) throws IOException {
        StringBuilder request = new StringBuilder(method + " " + path + " HTTP/1.1\r\nConnection: close\r\n");
        headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        request.append("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(address), 0);
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(request.toString().getBytes(UTF_8));
        return socket;
    }

    private Reply send(String method, String path, String body) throws IOException {
        try (Socket socket = open(method, path, body)) {
            String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
            Matcher cookie = COOKIE.matcher(text);
            if (cookie.find()) {
                headers.put("Cookie", cookie.group(1));
            }
            return new Reply(Integer.parseInt(text.substring(9, 12)), text);
        }
    }
}
