package org.strokewatch.gateway.config;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where Network UPS Tools' server listens, written as its own clients write it.
 *
 * @param ups empty for the server's only UPS
 */
public record NutAddress(Optional<String> ups, String host, int port) {
    static final String RULE = "\"[UPS@]HOST[:PORT]\", such as \"myups@127.0.0.1\", or \"none\"";

    /** IANA's port for NUT. */
    private static final int PORT = 3493;

    public static final NutAddress LOCAL = new NutAddress(Optional.empty(), "127.0.0.1", PORT);

    private static final Pattern FORM = Pattern.compile(
            "(?:(?<ups>[\\w.-]{1,64})@)?(?<host>[\\w.-]{1,253}|\\[[\\p{XDigit}:]{2,39}])(?::(?<port>[1-9]\\d{0,4}))?");

    /** Empty for "none". */
    static Optional<NutAddress> parse(String text) {
        if (text.equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException();
        }
        int port = parts.group("port") == null ? PORT : Integer.parseInt(parts.group("port"));
        if (port > 65_535) {
            throw new IllegalArgumentException();
        }
        return Optional.of(new NutAddress(Optional.ofNullable(parts.group("ups")), parts.group("host"), port));
    }

    @Override
    public String toString() {
        return ups.map(name -> name + "@").orElse("") + host + ":" + port;
    }
}
