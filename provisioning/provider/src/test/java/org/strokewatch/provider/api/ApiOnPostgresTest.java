package org.strokewatch.provider.api;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.testbed.Postgres;

@Tag("fleet")
@Tag("long")
class ApiOnPostgresTest extends ApiTest {
    @AutoClose
    private static final Postgres POSTGRES = new Postgres().start();

    @Override
    ProviderSettings settings() throws Exception {
        return super.settings().withDatabase(POSTGRES.newDatabase());
    }
}
