package org.strokewatch.messages;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The server that a URL names. {@link URI} gives no host, port or user if the name has an underscore, as those of
 * Docker and of Home Assistant's add-ons do, so read them here. A refusal is an {@link IllegalArgumentException} that
 * says which part is wrong and quotes none, since any may be part of a password.
 *
 * @param rawUser the user and password, still percent-encoded
 * @param host as in the URL, so an IPv6 address has its brackets
 * @param port -1 if the URL has none
 */
public record Endpoint(Optional<String> rawUser, String host, int port) {
    private static final int MAX_PORT = 65_535;

    /** RFC 1035. */
    private static final int MAX_NAME = 253;

    private static final Pattern PARTS = Pattern.compile("(?:([^@]*)@)?(\\[[^]]*]|[^:@]*)(?::([^@]*))?");
    private static final Pattern LABEL = Pattern.compile("\\w([\\w-]*\\w)?");

    /** A URL with a scheme and a server. */
    public static URI parse(String text) {
        if (text.matches("(?s).*[\\s\\p{Z}].*")) {
            throw new IllegalArgumentException("it has a space in it");
        }
        if (!text.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*://.*")) {
            throw new IllegalArgumentException("it does not begin with a scheme and ://");
        }
        if (text.endsWith("://")) {
            throw new IllegalArgumentException("it has no host");
        }
        try {
            URI url = new URI(text);
            of(url);
            return url;
        } catch (URISyntaxException quotesTheText) {
            throw new IllegalArgumentException(
                    text.contains("://[") && quotesTheText.getIndex() <= text.indexOf(']')
                            ? "its IPv6 address is malformed"
                            : "its character " + (quotesTheText.getIndex() + 1) + " is not allowed there");
        }
    }

    public static Endpoint of(URI url) {
        Matcher parts = PARTS.matcher(Objects.requireNonNullElse(url.getRawAuthority(), ""));
        if (!parts.matches()) {
            throw new IllegalArgumentException("it has more than one @");
        }
        String host = parts.group(2);
        String port = Objects.requireNonNullElse(parts.group(3), "");
        if (port.contains(":")) {
            throw new IllegalArgumentException("its host has colons, and an IPv6 address needs [brackets]");
        }
        if (host.isEmpty()) {
            throw new IllegalArgumentException("it has no host");
        }
        if (!port.isEmpty() && !isPort(port)) {
            throw new IllegalArgumentException("its port is not a number from 1 to " + MAX_PORT);
        }
        if (url.getHost() == null && !isNameWithUnderscore(host)) {
            throw new IllegalArgumentException(
                    "its host is neither an IP address nor a name of ASCII letters, digits, '-', '_' and '.'");
        }
        return new Endpoint(Optional.ofNullable(parts.group(1)), host, port.isEmpty() ? -1 : Integer.parseInt(port));
    }

    /** As {@link #of}, for a URL that may hold nothing but a scheme, a host and a port. */
    public static Endpoint bare(URI url) {
        Endpoint endpoint = of(url);
        if (endpoint.rawUser.isPresent()) {
            throw new IllegalArgumentException("it has a user or a password in it");
        }
        if (!url.getRawPath().matches("/?")) {
            throw new IllegalArgumentException("it has a path");
        }
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("it has a ? or a #");
        }
        return endpoint;
    }

    /** The host as a resolver takes it: without brackets. */
    public String name() {
        return host.replaceAll("^\\[|]$", "");
    }

    public int portOr(int usual) {
        return port < 0 ? usual : port;
    }

    @Override
    public String toString() {
        return port < 0 ? host : host + ":" + port;
    }

    private static boolean isPort(String text) {
        return text.matches("0*[1-9]\\d{0,4}") && Integer.parseInt(text) <= MAX_PORT;
    }

    private static boolean isNameWithUnderscore(String host) {
        return host.contains("_")
                && host.length() <= MAX_NAME
                && Arrays.stream(host.replaceFirst("\\.$", "").split("\\.", -1)).allMatch(LABEL.asMatchPredicate());
    }
}
