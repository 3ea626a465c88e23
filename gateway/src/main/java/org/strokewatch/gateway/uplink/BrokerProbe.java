package org.strokewatch.gateway.uplink;

import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.strokewatch.gateway.config.BrokerSettings;

/** One trial connection, under a client id of its own, with no last will and no message. Blocks. */
public final class BrokerProbe {
    private static final long ANSWER_MS = 5_000;

    /** For the name, TCP, TLS and CONNACK, within the doctor's minute. */
    private static final long LIMIT_S = 40;

    private BrokerProbe() {}

    /** Why the broker does not take these settings, if it does not. */
    public static Optional<String> problem(BrokerSettings settings) {
        Vertx vertx = Vertx.vertx();
        try {
            Context loop = vertx.getOrCreateContext();
            String clientId = "swdoctor" + Integer.toHexString(new Random().nextInt());
            Dialler dialler = new Dialler(loop, settings, clientId, Optional.empty(), ANSWER_MS);
            Promise<Optional<String>> problem = Promise.promise();
            loop.runOnContext(v -> dialler.dial()
                    .compose(link -> link.close(true))
                    .timeout(LIMIT_S, TimeUnit.SECONDS)
                    .onComplete(over -> {
                        dialler.hangUp();
                        problem.complete(Optional.ofNullable(over.cause()).map(why -> Causes.ofAttempt(why, settings)));
                    }));
            return problem.future().toCompletionStage().toCompletableFuture().join();
        } finally {
            vertx.close();
        }
    }
}
