package org.strokewatch.provider.accounts;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Pattern;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.provider.audit.Audit;

/** The names and secrets of accounts, sessions and tokens. */
public final class Credentials {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");
    private static final SecureRandom RANDOM = new SecureRandom();

    private Credentials() {}

    /** So many random bytes, as text that is safe in a header. */
    public static String random(int bytes) {
        byte[] secret = new byte[bytes];
        RANDOM.nextBytes(secret);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    }

    static String newSecret() {
        return random(32);
    }

    /** No name can pass for another in the audit log, nor for the provider itself. */
    static String checkedName(String name) {
        if (!NAME.matcher(name).matches() || name.equals(Audit.PROVIDER)) {
            throw new BadInputException("a name is 1 to 64 of a-z, 0-9 and . _ @ -, begins with a letter or a digit,"
                    + " and is not '" + Audit.PROVIDER + "'");
        }
        return name;
    }
}
