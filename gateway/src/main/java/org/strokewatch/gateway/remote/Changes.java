package org.strokewatch.gateway.remote;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.messages.Change;
import org.strokewatch.messages.Outcome;
import org.strokewatch.messages.Outcome.State;
import org.strokewatch.messages.RemoteKeys;

/**
 * Takes the provider's changes one at a time: check, note in the {@link Ledger}, try the broker if it is another, and
 * only then change the configuration. A broker on trial is held in memory alone, so neither a power cut nor a failing
 * disk can leave the gateway on one that never answered. Event loop only; times are monotonic milliseconds.
 */
final class Changes {
    static final String FILE = "remote.json";

    /** As in ThingsBoard's gateway. It allows several attempts to connect. */
    static final long TRIAL_MS = 30_000;

    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);
    private static final String SOURCE = "remote configuration";

    /** @param verdict empty once the provider has answered, or else why the trial was given up */
    private record Trial(Config config, long endsMs, Promise<Optional<String>> verdict) {}

    private final Context loop;
    private final Configuration configuration;
    private final Path file;
    private final Remote.Host host;
    private final Runnable news;
    private final Queue<Change> waiting = new ArrayDeque<>();
    private Ledger ledger = Ledger.empty("");
    private List<Outcome> tooOld = List.of();
    private Optional<String> unusable = Optional.empty();
    private Future<?> work = Future.succeededFuture();
    private @Nullable Trial trial;
    private String linkTrouble = "";
    private boolean stopped;

    /** @param news runs when there is a new outcome to report */
    Changes(Context loop, Configuration configuration, Path data, Remote.Host host, Runnable news) {
        this.loop = loop;
        this.configuration = configuration;
        this.host = host;
        this.news = news;
        file = data.resolve(FILE);
    }

    /** Reads the ledger, and settles a change that a restart interrupted. Never fails. */
    Future<?> start() {
        work = loop.executeBlocking(() -> Ledger.read(file), false)
                .compose(read -> {
                    ledger = read;
                    return read.begun()
                            .map(change -> interrupted(change, State.ROLLED_BACK, "the gateway restarted meanwhile")
                                    .compose(this::end))
                            .orElseGet(Future::succeededFuture);
                })
                .otherwise(failure -> {
                    unusable = Optional.of("earlier versions are unknown: " + failure.getMessage());
                    LOG.warn("Remote changes will be refused, because {}", unusable.get());
                    return null;
                });
        return work;
    }

    Future<?> stop() {
        stopped = true;
        decide(Optional.of("the gateway was stopped during the trial"));
        return work;
    }

    int version() {
        return ledger.version();
    }

    List<Outcome> outcomes() {
        return Stream.concat(ledger.outcomes().stream(), tooOld.stream()).toList();
    }

    /** Takes a configuration message. A change that is known keeps its outcome, and is not made again. */
    void take(List<Change> changes) {
        followEnrolment();
        waiting.clear();
        changes.stream().filter(change -> !ledger.knows(change)).forEach(waiting::add);
    }

    void tick(long nowMs) {
        followEnrolment();
        if (trial != null && host.alarmUnderWay()) {
            decide(Optional.of("a check or an alarm began during the trial"));
        } else if (trial != null && nowMs >= trial.endsMs()) {
            decide(Optional.of("no answer from the provider within " + TRIAL_MS / 1000 + " s" + linkTrouble));
        }
        while (!stopped && work.isComplete() && !waiting.isEmpty()) {
            Change next = waiting.element();
            if (next.version() <= ledger.version()) {
                refuseAsOld(waiting.remove());
            } else if (disturbs(next) && host.alarmUnderWay()) {
                return;
            } else {
                work = make(waiting.remove(), nowMs).compose(this::end);
            }
        }
    }

    /** The provider has answered through this broker. */
    void answered(BrokerSettings broker) {
        if (trial != null && trial.config().broker().equals(Optional.of(broker))) {
            decide(Optional.empty());
        }
    }

    void linkFailed(String cause) {
        linkTrouble = ": " + cause;
    }

    /** A box that is enrolled as another home counts its versions afresh. */
    private void followEnrolment() {
        String gateway = configuration.current().find(Settings.GATEWAY_ID).orElse("");
        if (work.isComplete() && !gateway.equals(ledger.gateway())) {
            ledger = Ledger.empty(gateway);
            tooOld = List.of();
            waiting.clear();
        }
    }

    private static boolean disturbs(Change change) {
        return change.values().fieldNames().stream()
                .anyMatch(key -> key.startsWith("broker.") || key.startsWith("bracelets."));
    }

    private void refuseAsOld(Change change) {
        if (!ledger.knows(change) && tooOld.stream().noneMatch(old -> old.id().equals(change.id()))) {
            String reason = change + " is not newer than version " + ledger.version() + ", which this gateway has had";
            LOG.warn("Remote configuration refused: {}", reason);
            tooOld = Stream.concat(Stream.of(Outcome.of(change, State.REFUSED, reason)), tooOld.stream())
                    .limit(Change.MAX_WAITING)
                    .toList();
            news.run();
        }
    }

    private Future<Outcome> make(Change change, long nowMs) {
        ledger = ledger.begin(change);
        Ledger begun = ledger;
        return loop.executeBlocking(() -> prepare(change, begun), false).transform(prepared -> {
            if (prepared.failed()) {
                return Future.succeededFuture(Outcome.of(change, State.REFUSED, reason(prepared.cause())));
            }
            return tryBroker(prepared.result(), nowMs)
                    .compose(givenUp -> givenUp.map(
                                    why -> Future.succeededFuture(Outcome.of(change, State.ROLLED_BACK, why)))
                            .orElseGet(() -> apply(change)))
                    .andThen(done -> host.endTrial());
        });
    }

    /** Blocks on the disk. */
    private Config prepare(Change change, Ledger begun) throws IOException {
        if (unusable.isPresent()) {
            throw new IllegalArgumentException(unusable.get());
        }
        RemoteKeys.check(change.values());
        Config next = configuration.preview(change.values().getMap(), SOURCE);
        if (usesTls(configuration.current()) && !usesTls(next)) {
            throw new IllegalArgumentException("broker.url must keep to TLS: mqtts://HOST[:PORT]");
        }
        begun.write(file);
        return next;
    }

    private Future<Optional<String>> tryBroker(Config next, long nowMs) {
        if (stopped) {
            return Future.succeededFuture(Optional.of("the gateway was stopped meanwhile"));
        }
        if (next.broker().equals(configuration.current().broker())) {
            return Future.succeededFuture(Optional.empty());
        }
        Promise<Optional<String>> verdict = Promise.promise();
        trial = new Trial(next, nowMs + TRIAL_MS, verdict);
        linkTrouble = "";
        host.beginTrial(next);
        return verdict.future();
    }

    private void decide(Optional<String> givenUp) {
        Trial ended = trial;
        trial = null;
        if (ended != null) {
            ended.verdict().complete(givenUp);
        }
    }

    private Future<Outcome> apply(Change change) {
        return host.change(change.values().getMap(), SOURCE)
                .map(Outcome.of(change, State.APPLIED, ""))
                .recover(failure -> interrupted(change, State.REFUSED, reason(failure)));
    }

    /** A change that was cut short may have reached the disk all the same, so the configuration itself decides. */
    private Future<Outcome> interrupted(Change change, State otherwise, String reason) {
        return loop.executeBlocking(() -> configuration.preview(change.values().getMap(), SOURCE), false)
                .map(with -> !with.differs(configuration.current(), ""))
                .otherwise(false)
                .map(inForce ->
                        inForce ? Outcome.of(change, State.APPLIED, "") : Outcome.of(change, otherwise, reason));
    }

    private Future<Void> end(Outcome outcome) {
        LOG.info(
                "Remote configuration {}: {} {}",
                outcome.version(),
                outcome.state().label(),
                outcome.reason());
        Ledger ended = ledger.end(outcome);
        return loop.executeBlocking(() -> save(ended), false).map(saved -> {
            ledger = saved;
            news.run();
            return null;
        });
    }

    /** Blocks on the disk. If that fails, the next start settles the change again, from the configuration. */
    private Ledger save(Ledger ended) {
        try {
            if (unusable.isEmpty()) {
                ended.write(file);
            }
        } catch (IOException e) {
            LOG.warn("Cannot write {}: {}", file, e.toString());
        }
        return ended;
    }

    private static boolean usesTls(Config config) {
        return config.broker().filter(BrokerSettings::usesTls).isPresent();
    }

    private static String reason(Throwable failure) {
        return failure instanceof BadInputException || failure instanceof IllegalArgumentException
                ? String.valueOf(failure.getMessage())
                : "the gateway cannot store it: " + failure;
    }
}
