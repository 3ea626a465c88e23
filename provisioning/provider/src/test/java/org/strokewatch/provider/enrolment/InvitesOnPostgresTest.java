package org.strokewatch.provider.enrolment;

import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.strokewatch.testbed.Postgres;

@Tag("fleet")
@Tag("long")
class InvitesOnPostgresTest extends InvitesTest {
    private static Postgres postgres;

    @BeforeAll
    static void start() {
        postgres = new Postgres().start();
    }

    @AfterAll
    static void stop() {
        postgres.close();
    }

    @Override
    Optional<String> newDatabase() {
        return Optional.of(postgres.newDatabase());
    }
}
