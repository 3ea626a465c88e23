package org.strokewatch.gateway.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.strokewatch.messages.Endpoint;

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

    /** What a URL may be, in words that follow "must be". */
    static final String URL_RULE = "\"mqtts://HOST[:PORT]\" or, without TLS, \"mqtt://HOST[:PORT]\"";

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

    /** @throws IllegalArgumentException saying what is allowed and which part is wrong, but quoting none */
    public static URI parseUrl(String text) {
        try {
            return check(Endpoint.parse(text));
        } catch (IllegalArgumentException e) {
            throw new Setting.ExplainedException(URL_RULE, String.valueOf(e.getMessage()));
        }
    }

    public boolean usesTls() {
        return TLS_SCHEMES.contains(scheme(url));
    }

    /** The name or address, without brackets. */
    public String host() {
        return Endpoint.of(url).name();
    }

    /** The defaults are IANA's. */
    public int port() {
        return Endpoint.of(url).portOr(usesTls() ? 8883 : 1883);
    }

    /** Host and port. */
    public String address() {
        return Endpoint.of(url).host() + ":" + port();
    }

    @Override
    public String toString() {
        return url + username.map(name -> " as " + name).orElse("");
    }

    private static URI check(URI url) {
        if (!PLAIN_SCHEMES.contains(scheme(url)) && !TLS_SCHEMES.contains(scheme(url))) {
            throw new IllegalArgumentException("its scheme is none of mqtt, mqtts, tcp and ssl");
        }
        Endpoint.bare(url);
        return url;
    }

    private static String scheme(URI url) {
        return String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    }
}
