package org.strokewatch.gateway.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;

/** Checks a data folder's database read-only: nothing is created, migrated or set aside. Blocks on the disk. */
public final class DatabaseProbe {
    private DatabaseProbe() {}

    public static boolean exists(Path folder) {
        return Files.exists(folder.resolve(Database.FILE_NAME));
    }

    /** What is wrong with it, if it exists and anything is. */
    public static Optional<String> problem(Path folder) {
        Database database = new Database(folder, replaced -> {});
        try {
            return exists(folder) && database.isDamaged()
                    ? Optional.of(folder.resolve(Database.FILE_NAME)
                            + " is damaged; the gateway sets it aside when it starts. If this recurs, replace the card")
                    : Optional.empty();
        } catch (SQLException | IOException e) {
            return Optional.of(database.explain(e));
        }
    }
}
