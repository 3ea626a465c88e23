package org.strokewatch.provider.contacts;

import java.util.Arrays;
import java.util.Locale;
import org.strokewatch.detection.BadInputException;

/** A way to reach a contact. */
enum Channel {
    EMAIL,
    NTFY,
    WEBHOOK;

    static Channel of(String word) {
        return Arrays.stream(values())
                .filter(channel -> channel.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new BadInputException("'channel' must be email, ntfy or webhook"));
    }

    /** As the API and the database spell it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
