package org.strokewatch.provider.contacts;

import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** An HTTP server on loopback that keeps what it gets, and answers 200 unless told otherwise for a path. */
final class Receiver {
    record Request(String uri, MultiMap headers, String body) {
        JsonObject json() {
            return new JsonObject(body);
        }
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Map<String, Consumer<HttpServerResponse>> answers = new ConcurrentHashMap<>();
    final int port;

    Receiver(Vertx vertx, HttpServerOptions options) {
        port = vertx.createHttpServer(options)
                .requestHandler(request -> request.body().onSuccess(body -> {
                    requests.add(new Request(request.uri(), request.headers(), body.toString()));
                    answers.getOrDefault(request.path(), HttpServerResponse::end)
                            .accept(request.response());
                }))
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    void answer(String path, int status) {
        answers.put(path, response -> response.setStatusCode(status).end());
    }

    void neverAnswer(String path) {
        answers.put(path, response -> {});
    }

    List<String> paths() {
        return requests.stream().map(Request::uri).toList();
    }

    Request last() {
        return requests.get(requests.size() - 1);
    }
}
