package org.strokewatch.provider.contacts;

import java.util.Optional;

/**
 * How the provider reaches contacts.
 *
 * @param smtp the mail server's URL, which may hold a password
 * @param privateAddresses whether ntfy and webhooks may be on loopback or a private network
 */
public record ContactSettings(Optional<String> smtp, boolean privateAddresses) {
    @Override
    public String toString() {
        return "contact settings";
    }
}
