package org.strokewatch.provider.api;

/** A request that is answered with this status and message. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    Refusal(int status, String why) {
        super(why, null, false, false);
        this.status = status;
    }

    static Refusal noSuch(String thing) {
        return new Refusal(404, "There is no such " + thing + ".");
    }

    int status() {
        return status;
    }
}
