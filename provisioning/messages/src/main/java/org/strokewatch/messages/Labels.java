package org.strokewatch.messages;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The names that enum constants have in files and messages: their own, in lower case. */
public final class Labels {
    private Labels() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String label) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> of(constant).equals(label))
                .findAny();
    }
}
