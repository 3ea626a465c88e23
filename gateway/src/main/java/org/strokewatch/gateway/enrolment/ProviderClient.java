package org.strokewatch.gateway.enrolment;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.AddressBook;
import org.strokewatch.messages.Endpoint;
import org.strokewatch.messages.HostNames;

/**
 * JSON over HTTPS to the provider. Nothing is sent until the handshake has shown the pinned authority. Blocks. A
 * verdict against the request is a {@link BadInputException}; every other failure is a {@link NotNowException}.
 */
final class ProviderClient {
    private static final int TIMEOUT_MS = 20_000;

    /** Each of several addresses gets this long at first, so that a dead one costs little. */
    private static final int FIRST_TIMEOUT_MS = 3_000;

    private static final int MAX_ANSWER_BYTES = 16 * 1024;

    private final URI url;
    private final String fingerprint;
    private final AddressBook book = new AddressBook();

    /** The server is not the provider. That may pass, as when a hotel's Wi-Fi answers in its place. */
    static final class StrangerException extends Exception {
        private static final long serialVersionUID = 1;

        StrangerException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    ProviderClient(URI url, String fingerprint) {
        this.url = url;
        this.fingerprint = fingerprint;
    }

    /**
     * A POST or, without a body, a GET. It may reach the provider twice, which every request of the protocol
     * allows.
     */
    JsonObject ask(String path, @Nullable JsonObject body) throws NotNowException, StrangerException {
        try {
            return askEachAddress(path, body);
        } catch (IOException | GeneralSecurityException e) {
            if (causedBy(e, PinnedTrust.StrangerException.class)) {
                throw new StrangerException(
                        url + ": its fingerprint is not the one in the code; check the URL and the code", e);
            }
            throw new NotNowException(url + ": " + explain(e), e);
        }
    }

    private JsonObject askEachAddress(String path, @Nullable JsonObject body)
            throws IOException, GeneralSecurityException, NotNowException {
        if (ProxySelector.getDefault().select(url).stream().anyMatch(proxy -> proxy.type() != Proxy.Type.DIRECT)) {
            return exchange(open(path, null, TIMEOUT_MS), body); // the proxy chooses the address
        }
        List<InetAddress> addresses = new ArrayList<>(
                book.inOrder(InetAddress.getAllByName(Endpoint.of(url).name())));
        int hasty = addresses.size() > 1 ? addresses.size() : 0;
        IOException failure = null;
        for (int turn = 0; turn < addresses.size(); turn++) {
            InetAddress address = addresses.get(turn);
            try {
                JsonObject answer = exchange(open(path, address, turn < hasty ? FIRST_TIMEOUT_MS : TIMEOUT_MS), body);
                book.worked(address);
                return answer;
            } catch (IOException e) {
                book.failed(address);
                if (turn < hasty && causedBy(e, SocketTimeoutException.class)) {
                    addresses.add(address); // it may only be slow
                }
                if (!causedBy(failure, CertificateException.class)) { // which tells more than a dead address
                    failure = e;
                }
            }
        }
        throw Objects.requireNonNull(failure);
    }

    private JsonObject exchange(HttpsURLConnection connection, @Nullable JsonObject body)
            throws IOException, NotNowException {
        try {
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body.toBuffer().getBytes());
                }
            }
            return answer(connection);
        } finally {
            connection.disconnect();
        }
    }

    String text(JsonObject answer, String key) throws NotNowException {
        if (answer.getValue(key) instanceof String text) {
            return text;
        }
        throw new NotNowException(url + ": its answer lacks '" + key + "'; tell the provider");
    }

    private HttpsURLConnection open(String path, @Nullable InetAddress address, int timeoutMs)
            throws IOException, GeneralSecurityException {
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {new PinnedTrust(fingerprint)}, null);
        var connection = (HttpsURLConnection) url.resolve(path).toURL().openConnection();
        connection.setSSLSocketFactory(
                address == null ? tls.getSocketFactory() : new AimedSockets(tls.getSocketFactory(), address));
        if (HostNames.beyondTheJdk(Endpoint.of(url).name())) {
            connection.setHostnameVerifier(HostNames::verify);
        }
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(timeoutMs);
        connection.setReadTimeout(timeoutMs);
        return connection;
    }

    private JsonObject answer(HttpsURLConnection connection) throws IOException, NotNowException {
        int status = connection.getResponseCode();
        JsonObject json;
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            json = new JsonObject(Buffer.buffer(in == null ? new byte[0] : in.readNBytes(MAX_ANSWER_BYTES)));
        } catch (DecodeException e) {
            throw new NotNowException(url + ": answered " + status + " without JSON; try again later", e);
        }
        if (status == HttpsURLConnection.HTTP_OK) {
            return json;
        }
        String why = url + ": " + text(json, "error").replaceAll("\\p{Cc}", "?");
        if (status == HttpsURLConnection.HTTP_FORBIDDEN) {
            throw new BadInputException(why);
        }
        throw new NotNowException(why);
    }

    private String explain(Exception e) {
        if (causedBy(e, CertificateNotYetValidException.class) || causedBy(e, CertificateExpiredException.class)) {
            return "its certificate is not valid on " + LocalDate.now() + ", this machine's date; set the clock";
        }
        if (causedBy(e, CertificateException.class)) {
            return "its certificate was refused (" + e.getMessage() + "); use the URL that the provider gave";
        }
        if (e instanceof SSLException) {
            return "TLS failed (" + e.getMessage() + "); check that the URL has the provider's HTTPS port";
        }
        String cause = e instanceof UnknownHostException ? "no such host" : e.getMessage();
        return "gave no answer (" + cause + "); check the URL and the network, and try again";
    }

    private static boolean causedBy(@Nullable Throwable e, Class<? extends Throwable> type) {
        return e != null && (type.isInstance(e) || causedBy(e.getCause(), type));
    }
}
