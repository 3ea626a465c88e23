package org.strokewatch.gateway.enrolment;

import io.vertx.core.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.safety.fault.Cause;

/**
 * Gets a running gateway its certificate, and keeps it valid. All of it happens on a thread of its own, so monitoring
 * never waits for the provider. It goes by the machine's date, as TLS does, even in a replay.
 */
public final class CertificateKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(CertificateKeeper.class);

    /** After a boot, the network and the date usually come within a minute. */
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);

    private static final Duration BOOT_FILE_PERIOD = Duration.ofMinutes(1);

    /** Short enough for a box that comes out of a drawer with an old certificate and yesterday's date. */
    private static final Duration RENEWAL_PERIOD = Duration.ofMinutes(10);

    private final Context loop;
    private final Path data;
    private final Configuration configuration;
    private final BiConsumer<Cause, Optional<String>> faults;
    private final ScheduledExecutorService thread = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread own = new Thread(task, "enrolment");
                own.setDaemon(true);
                return own;
            },
            new ThreadPoolExecutor.DiscardPolicy());

    /** @param faults hears on the event loop of a fault's detail, or of none when it is over */
    public CertificateKeeper(
            Context loop, Path data, Configuration configuration, BiConsumer<Cause, Optional<String>> faults) {
        this.loop = loop;
        this.data = data;
        this.configuration = configuration;
        this.faults = faults;
    }

    public void start() {
        Renewal renewal = new Renewal();
        Supplier<Optional<String>> check = () -> renewal.check(configuration.current(), Instant.now());
        thread.execute(new Chore(Cause.CERTIFICATE_EXPIRING, check, renewal::failing, RENEWAL_PERIOD));
    }

    /** Enrols from an invitation in this folder, now or whenever one appears. */
    public void watch(Path bootFolder) {
        BootFile file = new BootFile(bootFolder, data, configuration);
        thread.execute(new Chore(Cause.ENROLMENT_FAILING, file::check, () -> false, BOOT_FILE_PERIOD));
    }

    public void stop() {
        thread.shutdownNow();
    }

    /** A check that is repeated: soon after it begins to fail, and then less often, down to once a period. */
    private final class Chore implements Runnable {
        private final Cause cause;
        private final Supplier<Optional<String>> check;
        private final BooleanSupplier failingQuietly;
        private final long periodMs;
        private long retryMs = FIRST_RETRY.toMillis();
        private Optional<String> told = Optional.empty();

        Chore(Cause cause, Supplier<Optional<String>> check, BooleanSupplier failingQuietly, Duration period) {
            this.cause = cause;
            this.check = check;
            this.failingQuietly = failingQuietly;
            periodMs = period.toMillis();
        }

        @Override
        public void run() {
            Optional<String> problem = outcome();
            if (!problem.equals(told)) {
                told = problem;
                loop.runOnContext(now -> faults.accept(cause, problem));
            }
            boolean failing = problem.isPresent() || failingQuietly.getAsBoolean();
            long waitMs = failing ? retryMs : periodMs;
            retryMs = failing ? Math.min(2 * retryMs, periodMs) : FIRST_RETRY.toMillis();
            // At random, so that homes which lost power together do not ask together.
            thread.schedule(this, ThreadLocalRandom.current().nextLong(waitMs / 2, waitMs), TimeUnit.MILLISECONDS);
        }

        private Optional<String> outcome() {
            try {
                return check.get();
            } catch (RuntimeException e) {
                LOG.error("Enrolment failed unexpectedly", e);
                return Optional.of(e.toString());
            }
        }
    }
}
