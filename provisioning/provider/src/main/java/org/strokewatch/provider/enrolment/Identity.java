package org.strokewatch.provider.enrolment;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;

/** A certificate followed by the authority's, and its private key, all as PEM. */
public record Identity(String chainPem, String keyPem) {
    public PemKeyCertOptions options() {
        return new PemKeyCertOptions().setCertValue(Buffer.buffer(chainPem)).setKeyValue(Buffer.buffer(keyPem));
    }

    /** Leaves the key out, so that it reaches no log. */
    @Override
    public String toString() {
        return chainPem;
    }
}
