package org.strokewatch.gateway.bracelet.protocol;

/** Bytes that are no frame or command of this protocol. */
final class MalformedFrameException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedFrameException(String cause) {
        super(cause);
    }
}
