package org.strokewatch.cli.provider;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.provider.database.Database;
import picocli.CommandLine.Option;

/** Where a provider's keys and database are, for the commands that act on one. */
final class ProviderOptions {
    /** As the audit log names whoever runs a command. */
    static final String WHO = "command line";

    private static final int MAX_SECRET_BYTES = 4_096;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "Where the provider keeps its keys, and its SQLite database.")
    private Path data;

    @Option(
            names = "--database",
            paramLabel = "URL",
            description = "PostgreSQL in place of SQLite: postgresql://USER:PASSWORD@HOST/NAME. Or set"
                    + " STROKEWATCH_DATABASE, or STROKEWATCH_DATABASE_FILE to a file that holds it.")
    private @Nullable String database;

    Path data() {
        return data;
    }

    Optional<String> databaseUrl() {
        return secret(database, "STROKEWATCH_DATABASE");
    }

    /** The caller closes it. */
    Database openDatabase() {
        return Database.open(data, databaseUrl());
    }

    /** The option, or else the variable, or else the file that VARIABLE_FILE names: other users can read options. */
    static Optional<String> secret(@Nullable String option, String variable) {
        return Optional.ofNullable(option)
                .or(() -> environment(variable))
                .or(() -> environment(variable + "_FILE").map(file -> read(file, variable + "_FILE")));
    }

    private static Optional<String> environment(String variable) {
        return Optional.ofNullable(System.getenv(variable)).filter(value -> !value.isBlank());
    }

    private static String read(String file, String variable) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            String text = new String(in.readNBytes(MAX_SECRET_BYTES), StandardCharsets.UTF_8);
            return text.replace("\uFEFF", "").strip();
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot read it; " + variable + " must name a file with one URL", e);
        }
    }
}
