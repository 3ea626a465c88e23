package org.strokewatch.provider.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.stream.Stream;

/** Calls one copy's API with one header. A path without a leading slash is within the API. */
record Client(HttpClient http, URI server, String header, String value) {
    record Answer(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        JsonObject ok() {
            assertThat(status()).as(response.body()).isEqualTo(200);
            return new JsonObject(response.body());
        }

        List<String> each(String field) {
            return ok().getJsonArray("items").stream()
                    .map(item -> ((JsonObject) item).getString(field))
                    .toList();
        }
    }

    Client with(String name, String text) {
        return new Client(http, server, name, text);
    }

    Answer get(String path) {
        return send(request(path));
    }

    Answer post(String path, Object... fields) {
        JsonObject body = new JsonObject();
        for (int i = 0; i < fields.length; i += 2) {
            body.put((String) fields[i], fields[i + 1]);
        }
        return send(
                request(path).header("Content-Type", "application/json").POST(BodyPublishers.ofString(body.encode())));
    }

    Client signIn(String name, String password) {
        Answer answer = post("sign-in", "name", name, "password", password);
        answer.ok();
        return with(
                "Cookie",
                answer.response()
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow()
                        .split(";")[0]);
    }

    /** The live stream's events, each as it comes. */
    Stream<JsonObject> live() {
        return http.sendAsync(request("live").build(), BodyHandlers.ofLines())
                .join()
                .body()
                .filter(line -> line.startsWith("data: "))
                .map(line -> new JsonObject(line.substring("data: ".length())));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(server.resolve("/api/v1/").resolve(path)).header(header, value);
    }

    private Answer send(HttpRequest.Builder request) {
        return new Answer(
                http.sendAsync(request.build(), BodyHandlers.ofString()).join());
    }
}
