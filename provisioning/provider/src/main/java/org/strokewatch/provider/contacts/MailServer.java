package org.strokewatch.provider.contacts;

import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.StartTLSOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.strokewatch.detection.BadInputException;

/** What {@code --smtp} names. A password never travels unencrypted, and no refusal quotes it. */
record MailServer(MailConfig config, String from) {
    private static final String FROM = "from=";

    static MailServer parse(String text) {
        try {
            URI url = new URI(text.strip());
            String query = String.valueOf(url.getQuery());
            if (url.getHost() == null
                    || !query.startsWith(FROM)
                    || !Addresses.isEmail(query.substring(FROM.length()))) {
                throw refusal();
            }
            return new MailServer(signIn(transport(url), url), query.substring(FROM.length()));
        } catch (URISyntaxException | IllegalArgumentException quotesThePassword) {
            throw refusal();
        }
    }

    /** The part of the sender's address after the @. */
    String domain() {
        return from.substring(from.indexOf('@') + 1);
    }

    @Override
    public String toString() {
        return "mail server " + config.getHostname();
    }

    /** The ports are those of RFC 8314, and SMTP's own. */
    private static MailConfig transport(URI url) {
        MailConfig config = new MailConfig().setHostname(url.getHost());
        switch (String.valueOf(url.getScheme())) {
            case "smtp" -> config.setPort(587).setStarttls(StartTLSOptions.REQUIRED);
            case "smtps" -> config.setPort(465).setSsl(true).setStarttls(StartTLSOptions.DISABLED);
            case "smtp+plain" -> config.setPort(25).setStarttls(StartTLSOptions.DISABLED);
            default -> throw refusal();
        }
        return url.getPort() == -1 ? config : config.setPort(url.getPort());
    }

    private static MailConfig signIn(MailConfig config, URI url) {
        if (url.getRawUserInfo() == null) {
            return config.setLogin(LoginOption.DISABLED);
        }
        String[] parts = url.getRawUserInfo().split(":", 2);
        if (parts.length != 2 || url.getScheme().equals("smtp+plain")) {
            throw refusal();
        }
        return config.setLogin(LoginOption.REQUIRED)
                .setUsername(decode(parts[0]))
                .setPassword(decode(parts[1]));
    }

    private static String decode(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8); // + is a space only in forms
    }

    private static BadInputException refusal() {
        return new BadInputException("--smtp must look like smtp://USER:PASSWORD@HOST:587?from=alarms@example.org, with"
                + " the user and password percent-encoded; smtps:// for TLS, or smtp+plain:// with no password");
    }
}
