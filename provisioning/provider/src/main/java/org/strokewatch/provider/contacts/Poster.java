package org.strokewatch.provider.contacts;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.TrustOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends a {@link Post}. It resolves the host once, checks each address, and connects to those very addresses, so a name
 * cannot change its meaning in between. It follows no redirect and reads no body.
 */
final class Poster {
    /** Two receivers whose name servers hang cannot take all of these. */
    private static final int RESOLVERS = 3 * Deliveries.MAX_EACH;

    /** Each has its share of the time to connect. */
    private static final int MAX_ADDRESSES = 3;

    private final HttpClient client;
    private final WorkerExecutor resolvers;
    private final boolean privateAddresses;
    private final long timeoutMs;

    /** @param trust in place of the JDK's authorities */
    Poster(Vertx vertx, boolean privateAddresses, Duration timeout, @Nullable TrustOptions trust) {
        this.privateAddresses = privateAddresses;
        timeoutMs = timeout.toMillis();
        HttpClientOptions options = new HttpClientOptions()
                .setKeepAlive(false)
                .setForceSni(true)
                .setConnectTimeout((int) timeoutMs / MAX_ADDRESSES);
        if (trust != null) {
            options.setTrustOptions(trust);
        }
        client = vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(Deliveries.MAX_EACH));
        resolvers = vertx.createSharedWorkerExecutor("contacts-resolve", RESOLVERS);
    }

    Future<Void> send(Post post) {
        return resolvers
                .executeBlocking(() -> resolve(post.url().getHost()), false)
                .compose(addresses -> connect(post, addresses))
                .compose(request -> exchange(request, post))
                .timeout(timeoutMs, TimeUnit.MILLISECONDS)
                .compose(Poster::judge);
    }

    Future<Void> close() {
        return client.close().eventually(resolvers::close);
    }

    private List<InetAddress> resolve(String host) throws UnknownHostException {
        List<InetAddress> addresses = List.of(InetAddress.getAllByName(host));
        addresses.forEach(address -> Addresses.check(address, privateAddresses));
        return addresses.subList(0, Math.min(addresses.size(), MAX_ADDRESSES));
    }

    private Future<HttpClientRequest> connect(Post post, List<InetAddress> addresses) {
        int port = Addresses.port(post.url());
        String path = post.url().getRawPath().isEmpty() ? "/" : post.url().getRawPath();
        String query = post.url().getRawQuery();
        Future<HttpClientRequest> request = client.request(new RequestOptions()
                .setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(addresses.get(0), port)))
                .setHost(post.url().getHost())
                .setPort(port)
                .setSsl(Addresses.isTls(post.url()))
                .setMethod(HttpMethod.POST)
                .setURI(query == null ? path : path + "?" + query)
                .setFollowRedirects(false));
        return addresses.size() == 1
                ? request
                : request.recover(unreached -> connect(post, addresses.subList(1, addresses.size())));
    }

    private Future<Integer> exchange(HttpClientRequest request, Post post) {
        post.headers().forEach(request::putHeader);
        return request.putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                .putHeader(HttpHeaders.USER_AGENT, "Strokewatch")
                .send(post.json())
                .map(Poster::status)
                .timeout(timeoutMs, TimeUnit.MILLISECONDS)
                .onComplete(over -> request.connection().close());
    }

    private static int status(HttpClientResponse response) {
        response.exceptionHandler(cutShort -> {}); // by closing, with the body unread
        return response.statusCode();
    }

    private static Future<Void> judge(int status) {
        if (status / 100 == 2) {
            return Future.succeededFuture();
        }
        boolean passing = status >= 500 || status == 408 || status == 429;
        String hint = status / 100 == 3 ? "; redirects are not followed, so give the final address" : "";
        return Future.failedFuture(new UndeliveredException("HTTP " + status + hint, !passing));
    }
}
