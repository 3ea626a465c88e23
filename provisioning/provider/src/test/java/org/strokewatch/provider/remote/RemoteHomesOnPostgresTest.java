package org.strokewatch.provider.remote;

import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.strokewatch.testbed.Postgres;

@Tag("fleet")
@Tag("long")
class RemoteHomesOnPostgresTest extends RemoteHomesTest {
    @AutoClose
    private static final Postgres POSTGRES = new Postgres().start();

    @Override
    Optional<String> url() {
        return Optional.of(POSTGRES.newDatabase());
    }
}
