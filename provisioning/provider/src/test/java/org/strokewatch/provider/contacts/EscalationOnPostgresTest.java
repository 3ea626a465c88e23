package org.strokewatch.provider.contacts;

import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.strokewatch.testbed.Postgres;

@Tag("fleet")
@Tag("long")
class EscalationOnPostgresTest extends EscalationTest {
    private static Postgres postgres;

    @BeforeAll
    static void startPostgres() {
        postgres = new Postgres().start();
    }

    @AfterAll
    static void stopPostgres() {
        postgres.close();
    }

    @Override
    Optional<String> newDatabase() {
        return Optional.of(postgres.newDatabase());
    }
}
