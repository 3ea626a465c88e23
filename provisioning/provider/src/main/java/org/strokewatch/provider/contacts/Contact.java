package org.strokewatch.provider.contacts;

import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.Endpoint;
import org.strokewatch.provider.database.Sql;

/**
 * One step of a home's list.
 *
 * @param secret a webhook's signing key or ntfy's access token; empty if there is none
 * @param waitS how long this contact has to answer before the next is told
 */
record Contact(String id, String name, Channel channel, String address, String secret, int waitS) {
    private static final int MAX_NAME = 100;
    private static final int DEFAULT_WAIT_S = 120;
    private static final int MAX_WAIT_S = 3_600;
    private static final Set<String> FIELDS =
            Set.of("id", "name", "channel", "address", "secret", "has_secret", "wait_s");
    private static final Pattern SECRET = Pattern.compile("[!-~]{16,200}");

    /** ntfy's rule for a topic's name, after the server's own path. */
    private static final Pattern TOPIC = Pattern.compile(".*/[-_A-Za-z0-9]{1,64}");

    /**
     * Reads a contact as the API takes it.
     *
     * @param known the home's present list. One of these keeps its id, and its secret, while its channel and address
     *     stay: a secret that cannot be read must not be sent elsewhere either.
     */
    static Contact parse(JsonObject fields, List<Contact> known, ContactSettings settings) {
        if (!FIELDS.containsAll(fields.fieldNames())) {
            throw new BadInputException("the only fields are id, name, channel, address, secret and wait_s");
        }
        String name = Text.line(text(fields, "name"), MAX_NAME + 1);
        if (name.isEmpty() || name.length() > MAX_NAME) {
            throw new BadInputException("'name' must have 1 to " + MAX_NAME + " characters");
        }
        Channel channel = Channel.of(text(fields, "channel"));
        String address = text(fields, "address");
        String id = text(fields, "id");
        Optional<Contact> same = known.stream()
                .filter(old -> old.id.equals(id) && old.channel == channel && old.address.equals(address))
                .findFirst();
        String secret =
                fields.getValue("secret") == null ? same.map(Contact::secret).orElse("") : text(fields, "secret");
        Contact contact = new Contact(
                same.map(Contact::id).orElseGet(() -> UUID.randomUUID().toString()),
                name,
                channel,
                address,
                secret,
                waitS(fields));
        contact.checkAddress(settings);
        contact.checkSecret();
        return contact;
    }

    static List<Contact> ofHome(Sql sql, String homeId) {
        return sql.query("SELECT * FROM contact WHERE home_id = ? ORDER BY place", Contact::of, homeId);
    }

    static Optional<Contact> one(Sql sql, String id) {
        return sql.one("SELECT * FROM contact WHERE id = ?", Contact::of, id);
    }

    /** Names the server that takes this contact's messages. */
    String receiver() {
        if (channel == Channel.EMAIL) {
            return "mail";
        }
        URI url = URI.create(address);
        return Endpoint.of(url).host().toLowerCase(Locale.ROOT) + ":" + Addresses.port(url);
    }

    /** Without the secret. */
    JsonObject toJson() {
        return JsonObject.of("id", id, "name", name, "channel", channel.word(), "address", address)
                .put("has_secret", !secret.isEmpty())
                .put("wait_s", waitS);
    }

    @Override
    public String toString() {
        return "contact " + id;
    }

    private void checkAddress(ContactSettings settings) {
        if (channel != Channel.EMAIL) {
            Addresses.checkUrl(address, settings.privateAddresses());
        } else if (!Addresses.isEmail(address)) {
            throw new BadInputException("'address' must be one plain e-mail address, such as name@example.org");
        } else if (settings.smtp().isEmpty()) {
            throw new BadInputException(
                    "the provider has no mail server; start it with --smtp, or use another channel");
        }
        if (channel == Channel.NTFY) {
            URI url = URI.create(address);
            if (url.getRawQuery() != null || !TOPIC.matcher(url.getRawPath()).matches()) {
                throw new BadInputException("'address' must end in the topic: 1 to 64 letters, digits, - or _");
            }
        }
    }

    private void checkSecret() {
        if (channel == Channel.EMAIL && !secret.isEmpty()) {
            throw new BadInputException("e-mail takes no 'secret'; leave it out");
        }
        if ((channel == Channel.WEBHOOK || !secret.isEmpty())
                && !SECRET.matcher(secret).matches()) {
            throw new BadInputException("'secret' must be 16 to 200 ASCII characters without spaces;"
                    + " a webhook needs one, and a changed address needs it again");
        }
    }

    private static int waitS(JsonObject fields) {
        Object given = fields.getValue("wait_s");
        if (given == null) {
            return DEFAULT_WAIT_S;
        }
        if (given instanceof Integer seconds && seconds >= 0 && seconds <= MAX_WAIT_S) {
            return seconds;
        }
        throw new BadInputException("'wait_s' must be a whole number of seconds from 0 to " + MAX_WAIT_S);
    }

    private static String text(JsonObject fields, String key) {
        Object value = fields.getValue(key);
        if (value != null && !(value instanceof String)) {
            throw new BadInputException("'" + key + "' must be text");
        }
        return value == null ? "" : value.toString().strip();
    }

    private static Contact of(ResultSet row) throws SQLException {
        return new Contact(
                row.getString("id"),
                row.getString("name"),
                Channel.of(row.getString("channel")),
                row.getString("address"),
                row.getString("secret"),
                row.getInt("wait_s"));
    }
}
