package org.strokewatch.provider.api;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.testbed.Postgres;

@Tag("fleet")
@Tag("long")
class ApiOnPostgresTest extends ApiTest {
    private static Postgres postgres;

    @BeforeAll
    static void startPostgres() throws Exception {
        postgres = new Postgres().start();
    }

    @AfterAll
    static void stopPostgres() throws Exception {
        postgres.close();
    }

    @Override
    ProviderSettings settings() throws Exception {
        return super.settings().withDatabase(postgres.newDatabase());
    }
}
