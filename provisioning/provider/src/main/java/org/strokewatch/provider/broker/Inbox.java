package org.strokewatch.provider.broker;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;

/** Where a {@link Broker} hands what gateways publish. It is called on an event loop, and must not block. */
@FunctionalInterface
public interface Inbox {
    /**
     * @param gateway a valid id, which the sender has proved by its certificate
     * @param leaf one of {@link org.strokewatch.messages.Topics#UP}
     * @param retained true for a copy that the broker kept from earlier, which is no sign of life
     * @return done once the message is dealt with; the inbox logs its own failures, and an
     *     {@link IllegalArgumentException} says that the message is malformed
     */
    Future<Void> take(String gateway, String leaf, Buffer payload, boolean retained);
}
