package org.strokewatch.provider.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.strokewatch.provider.database.Changes;
import org.strokewatch.provider.database.DatabaseTest;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Postgres;

/** The database's tests again, on a real PostgreSQL. */
@Tag("fleet")
@Tag("long")
class PostgresTest {
    @AutoClose
    private static final Postgres POSTGRES = new Postgres().start();

    @Nested
    class Transactions extends DatabaseTest {
        @Override
        protected Optional<String> newDatabase() {
            return Optional.of(POSTGRES.newDatabase());
        }
    }

    @Nested
    class Statuses extends StatusesTest {
        @Override
        Optional<String> newDatabase() {
            return Optional.of(POSTGRES.newDatabase());
        }
    }

    @Nested
    class Incidents extends EventsTest {
        @Override
        Optional<String> newDatabase() {
            return Optional.of(POSTGRES.newDatabase());
        }

        @Test
        void alarmGetsNoReceiptWhileTheServerIsDownAndIsToldToOtherCopiesAfterwards() {
            AtomicInteger seen = new AtomicInteger();
            other.database
                    .changes()
                    .listen(
                            Changes.INCIDENTS,
                            () -> Await.until("it reads", () -> {
                                seen.set(open().size());
                                return true;
                            }));
            POSTGRES.stop();
            try {
                assertThat(one.send("ana", Copy.event("a", 1, "alarm"))).isFalse();
                assertThat(one.receipts).isEmpty();
            } finally {
                POSTGRES.start();
            }

            Await.until("the alarm is taken", () -> one.send("ana", Copy.event("a", 1, "alarm")));
            Await.until("the other copy is told", () -> seen.get() == 1);
        }
    }
}
