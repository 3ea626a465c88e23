package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;

/**
 * Tells a bracelet that is in reach but will never stream from one that is merely at the edge of reach, by how the
 * attempts on it end. For the link thread. It outlives a {@link Link}, so that a power cycle does not hide the cause.
 */
final class Refusals {
    /** How an attempt ended. */
    enum Kind {
        /** Nothing answered, or it took a command: either way, nothing speaks against it. */
        NONE(0, ""),
        /** BlueZ said that a command lacked authentication. */
        UNAUTHENTICATED(1, "is not bonded with this gateway; pair it again with: strokewatch pair"),
        /**
         * It connected, but took no command. BlueZ meets a refusal by encrypting or pairing unasked, and when that
         * fails it drops the link or lets the write hang, with no word of why. A weak signal can do the same, now and
         * then.
         */
        TOOK_NO_COMMAND(
                3,
                "connects but takes no command, so it has probably lost its bond;"
                        + " pair it again with: strokewatch pair"),
        /**
         * The connect was aborted. That is all BlueZ 5.66 says when a bonded bracelet no longer has the key; but it is
         * also frequent and passing on a sound link (bleak #1255), so it takes many.
         */
        ABORTED(
                8,
                "answers but breaks off every connection; if it is near, it has lost its bond,"
                        + " so pair it again with: strokewatch pair"),
        /** Twice, as the services may only have been late (bluez #1489). */
        NO_SERVICE(
                2, "has no Strokewatch service; install the firmware on it, then pair it again with: strokewatch pair");

        private final int timesInARow;
        private final String words;

        Kind(int timesInARow, String words) {
            this.timesInARow = timesInARow;
            this.words = words;
        }
    }

    private final String subject;
    /** Attempts of any kind but NONE: one cause may show in several ways. */
    private int inARow;

    private Kind named = Kind.NONE;

    /** @param subject how the cause begins, such as "the left bracelet" */
    Refusals(String subject) {
        this.subject = subject;
    }

    void note(Kind kind) {
        inARow = kind == Kind.NONE ? 0 : inARow + 1;
        if (inARow >= kind.timesInARow) {
            named = kind;
        }
    }

    /** What is wrong and how to mend it, once that is sure enough. */
    Optional<String> cause() {
        return named == Kind.NONE ? Optional.empty() : Optional.of(subject + " " + named.words);
    }
}
