package org.strokewatch.provider.broker;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.messages.Topics;
import org.strokewatch.web.RateLimiter;

/** The limits on what one gateway may send, and the log of what either broker refuses. One event loop. */
final class Turnstile {
    private static final Logger LOG = LoggerFactory.getLogger(Turnstile.class);

    /** A gateway sends a few messages a minute. This lets a long-filled outbox through, and no flood. */
    static final int BURST = 2_500;

    private static final Duration INTERVAL = Duration.ofMillis(50);
    private static final int LOG_BURST = 5;
    private static final int LOG_CHARS = 200;

    private final Inbox inbox;
    private final RateLimiter messages = new RateLimiter(BURST, INTERVAL, System::nanoTime);
    private final RateLimiter lines = new RateLimiter(LOG_BURST, Duration.ofMinutes(1), System::nanoTime);

    /** A topic that a gateway writes. */
    record Up(String gateway, String leaf) {
        static Optional<Up> parse(String topic) {
            int slash = topic.indexOf('/', Topics.PREFIX.length());
            if (!topic.startsWith(Topics.PREFIX) || slash < 0) {
                return Optional.empty();
            }
            return Optional.of(new Up(topic.substring(Topics.PREFIX.length(), slash), topic.substring(slash + 1)))
                    .filter(up -> Topics.isValidId(up.gateway) && Topics.UP.contains(up.leaf));
        }
    }

    Turnstile(Inbox inbox) {
        this.inbox = inbox;
    }

    /** Counts one packet against the gateway's rate. */
    boolean allows(String gateway) {
        boolean allowed = messages.allow(gateway);
        if (!allowed) {
            refused(gateway, "it sends more than " + Duration.ofSeconds(1).dividedBy(INTERVAL) + " messages a second");
        }
        return allowed;
    }

    /** Succeeds when the message is taken or refused for good, and fails when sending it again could help. */
    Future<Void> take(Up topic, Buffer payload, boolean retained) {
        if (payload.length() > Broker.MAX_PAYLOAD_BYTES) {
            refused(topic.gateway, payload.length() + " bytes on " + topic.leaf + ", over " + Broker.MAX_PAYLOAD_BYTES);
            return Future.succeededFuture();
        }
        return Future.succeededFuture()
                .compose(v -> inbox.take(topic.gateway, topic.leaf, payload, retained))
                .recover(cause -> cause instanceof IllegalArgumentException
                        ? Future.succeededFuture()
                        : Future.failedFuture(cause));
    }

    /** Logs a few lines a minute for each sender. The reason may quote the sender, so it is cut to one short line. */
    void refused(String sender, String reason) {
        if (lines.allow(sender)) {
            String line = reason.substring(0, Math.min(reason.length(), LOG_CHARS));
            LOG.warn("Refused from {}: {}", sender, line.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
        }
    }
}
