package org.strokewatch.messages;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an invitation gives a gateway: {@code sw1-SECRET-FINGERPRINT}, both parts in hexadecimal.
 *
 * @param secret 128 random bits, which buy one certificate
 * @param fingerprint of the provider's authority; the secret goes to no server that lacks it
 */
public record EnrolmentCode(String secret, String fingerprint) {
    /** In words, for error messages. */
    public static final String RULE = "'sw1-', 32 hexadecimal digits, '-' and 64 more";

    private static final Pattern FORM = Pattern.compile("sw1-([0-9a-f]{32})-([0-9a-f]{64})");
    private static final SecureRandom RANDOM = new SecureRandom();

    public static EnrolmentCode random(String fingerprint) {
        byte[] secret = new byte[16];
        RANDOM.nextBytes(secret);
        return new EnrolmentCode(HexFormat.of().formatHex(secret), fingerprint);
    }

    /** Forgives what mail and word processors do to a code: capitals, white space, other dashes. */
    public static Optional<EnrolmentCode> parse(String text) {
        String plain = text.replaceAll("[\\s\\p{Z}\\p{Cf}]", "").replaceAll("\\p{Pd}", "-");
        Matcher parts = FORM.matcher(plain.toLowerCase(Locale.ROOT));
        return parts.matches() ? Optional.of(new EnrolmentCode(parts.group(1), parts.group(2))) : Optional.empty();
    }

    public String text() {
        return "sw1-" + secret + "-" + fingerprint;
    }

    /** Leaves the secret out, so that it reaches no log. */
    @Override
    public String toString() {
        return "a code for " + fingerprint;
    }
}
