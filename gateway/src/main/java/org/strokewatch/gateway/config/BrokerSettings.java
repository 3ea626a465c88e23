package org.strokewatch.gateway.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * How to reach the MQTT broker. Files are PEM, and are read again at each attempt to connect. With TLS, the broker's
 * certificate and host name are always verified. Settings that contradict each other throw {@link
 * IllegalArgumentException}.
 *
 * @param caFile the authorities to trust, in place of the system's
 * @param certificateFile this gateway's certificate, with its chain
 * @param keyFile that certificate's private key, not encrypted
 */
public record BrokerSettings(
        URI url,
        Optional<String> username,
        Optional<String> password,
        Optional<Path> caFile,
        Optional<Path> certificateFile,
        Optional<Path> keyFile) {

    private static final Set<String> PLAIN_SCHEMES = Set.of("tcp", "mqtt");
    private static final Set<String> TLS_SCHEMES = Set.of("ssl", "mqtts");

    /** It never quotes the URL, which may hold a password. */
    private static final String URL_RULE = "a broker's URL is mqtt://HOST[:PORT] or, with TLS, mqtts://HOST[:PORT]"
            + " (or tcp:// and ssl://), with no user, password or path in it";

    public BrokerSettings {
        check(url);
        if (password.isPresent() && username.isEmpty()) {
            throw new IllegalArgumentException("a password needs a username");
        }
        if (certificateFile.isPresent() != keyFile.isPresent()) {
            throw new IllegalArgumentException("a certificate file and a key file must be given together");
        }
        if (!TLS_SCHEMES.contains(scheme(url)) && (caFile.isPresent() || certificateFile.isPresent())) {
            throw new IllegalArgumentException("certificates need a URL with TLS: mqtts:// or ssl://");
        }
    }

    /** A broker that asks for no credentials. */
    public static BrokerSettings anonymous(URI url) {
        return new BrokerSettings(
                url, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** @throws IllegalArgumentException saying what is allowed */
    public static URI parseUrl(String text) {
        try {
            return check(new URI(text));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(URL_RULE);
        }
    }

    public boolean usesTls() {
        return TLS_SCHEMES.contains(scheme(url));
    }

    /** Host and port; the defaults are IANA's. */
    public String address() {
        int defaultPort = usesTls() ? 8883 : 1883;
        return url.getHost() + ":" + (url.getPort() < 0 ? defaultPort : url.getPort());
    }

    @Override
    public String toString() {
        return url + username.map(name -> " as " + name).orElse("");
    }

    private static URI check(URI url) {
        boolean valid = (PLAIN_SCHEMES.contains(scheme(url)) || TLS_SCHEMES.contains(scheme(url)))
                && url.getHost() != null
                && url.getPort() != 0
                && url.getPort() <= 65_535
                && url.getUserInfo() == null
                && (url.getPath().isEmpty() || url.getPath().equals("/"))
                && url.getQuery() == null
                && url.getFragment() == null;
        if (!valid) {
            throw new IllegalArgumentException(URL_RULE);
        }
        return url;
    }

    private static String scheme(URI url) {
        return String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    }
}
