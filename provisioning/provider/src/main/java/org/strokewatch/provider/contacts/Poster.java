package org.strokewatch.provider.contacts;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpConnectOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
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
import org.strokewatch.messages.AddressBook;
import org.strokewatch.messages.Endpoint;

/**
 * Sends a {@link Post}. It resolves the host once, checks each address, and connects to those very addresses, so a name
 * cannot change its meaning in between. It follows no redirect and reads no body.
 */
final class Poster {
    /** Two receivers whose name servers hang cannot take all of these. */
    private static final int RESOLVERS = 3 * Deliveries.MAX_EACH;

    /** An address has one such share of the time to connect, and another for TLS. */
    private static final int SHARES = 3;

    private final AddressBook book = new AddressBook();
    private final HttpClientAgent client;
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
                .setConnectTimeout((int) timeoutMs / SHARES)
                .setSslHandshakeTimeout(timeoutMs / SHARES)
                .setSslHandshakeTimeoutUnit(TimeUnit.MILLISECONDS);
        if (trust != null) {
            options.setTrustOptions(trust);
        }
        client = vertx.createHttpClient(options);
        resolvers = vertx.createSharedWorkerExecutor("contacts-resolve", RESOLVERS);
    }

    Future<Void> send(Post post) {
        long deadlineNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        return resolvers
                .executeBlocking(() -> resolve(Endpoint.of(post.url()).host()), false)
                .compose(addresses -> send(post, addresses, deadlineNs))
                .timeout(timeoutMs, TimeUnit.MILLISECONDS)
                .compose(Poster::judge);
    }

    Future<Void> close() {
        return client.close().eventually(resolvers::close);
    }

    private List<InetAddress> resolve(String host) throws UnknownHostException {
        List<InetAddress> addresses = book.inOrder(InetAddress.getAllByName(host));
        addresses.forEach(address -> Addresses.check(address, privateAddresses));
        return addresses;
    }

    /**
     * Goes on to the next address only while nothing has been sent. One that then stays silent is last at the
     * retry.
     */
    private Future<Integer> send(Post post, List<InetAddress> addresses, long deadlineNs) {
        InetAddress address = addresses.get(0);
        book.failed(address); // until it has answered
        return connect(post, address)
                .compose(
                        request -> exchange(request, post).onSuccess(status -> book.worked(address)),
                        unreached -> addresses.size() > 1 && System.nanoTime() - deadlineNs < 0
                                ? send(post, addresses.subList(1, addresses.size()), deadlineNs)
                                : Future.failedFuture(unreached));
    }

    private Future<HttpClientRequest> connect(Post post, InetAddress address) {
        int port = Addresses.port(post.url());
        String path = post.url().getRawPath().isEmpty() ? "/" : post.url().getRawPath();
        String query = post.url().getRawQuery();
        // Not through the client's pool, which would look the name up again and choose an address past the check.
        return client.connect(new HttpConnectOptions()
                        .setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(address, port)))
                        .setHost(Endpoint.of(post.url()).host())
                        .setPort(port)
                        .setSsl(Addresses.isTls(post.url())))
                .compose(connection -> connection
                        .request(new RequestOptions()
                                .setMethod(HttpMethod.POST)
                                .setURI(query == null ? path : path + "?" + query)
                                .setFollowRedirects(false))
                        .onFailure(why -> connection.close()));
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
