package org.strokewatch.gateway.history;

/** A stretch of Unix time, without its end. */
record Span(long fromS, long toS) {
    boolean holds(long timeS) {
        return timeS >= fromS && timeS < toS;
    }

    /** How much of it had passed at this time. */
    long passedS(long nowS) {
        return Math.max(0, Math.min(toS, nowS) - fromS);
    }
}
