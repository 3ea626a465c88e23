package org.strokewatch.gateway.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.strokewatch.gateway.disk.AtomicFiles;

/**
 * The SQLite file: creates it, checks it, and sets it aside when it is damaged. Used on the disk thread only. It
 * connects on demand and lets go after a failure of the disk, so each retry starts from what is really there.
 */
final class Database {
    static final String FILE_NAME = "strokewatch.db";

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final byte[] MAGIC = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);

    /** Below this, an error that SQLite does not explain is put down to a full disk. */
    private static final long FULL_BELOW_BYTES = 1 << 20;

    /** How long a write waits for another process's; the driver's own default. */
    private static final int BUSY_MS = 3_000;

    /** How a log begins (sqlite.org/fileformat.html). The fourth byte gives the checksums' byte order. */
    private static final byte[] LOG_MAGIC = {0x37, 0x7f, 0x06};

    private final Path folder;
    private final Path file;
    private final Consumer<String> replaced;
    private @Nullable Connection writer;
    private boolean existed;

    /** @param replaced told, in words for people, when content has been lost */
    Database(Path folder, Consumer<String> replaced) {
        this.folder = folder.toAbsolutePath();
        this.file = this.folder.resolve(FILE_NAME);
        this.replaced = replaced;
    }

    /** Runs the work as one transaction, which is on the disk when this returns. */
    <T> T transact(Store.Work<T> work) throws SQLException, IOException {
        try {
            Connection connection = writer();
            execute(connection, "BEGIN");
            T result = work.run(connection);
            execute(connection, "COMMIT");
            return result;
        } catch (SQLException | IOException | RuntimeException e) {
            close(); // rolls back
            throw e;
        }
    }

    /** Reads even from a full or read-only disk, so that a latched alarm sounds again there too. */
    <T> T read(Store.Work<T> work) throws SQLException, IOException {
        try {
            return transact(work);
        } catch (SQLException e) {
            if (!Files.exists(file)) {
                throw e;
            }
            try (Connection reader = reader()) {
                return work.run(reader);
            }
        }
    }

    /**
     * Moves what is committed from the log into the file itself. SQLite takes a log that has been cut short for one
     * that ends there, so what stands only in the log can vanish unnoticed. Waits for no reader, and never fails.
     */
    void emptyLog() {
        Connection connection = writer;
        if (connection == null) {
            return;
        }
        try {
            execute(connection, "PRAGMA busy_timeout = 0");
            execute(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
            execute(connection, "PRAGMA busy_timeout = " + BUSY_MS);
        } catch (SQLException e) {
            LOG.warn("Could not empty the log of {}: {}", file, e.getMessage());
            close();
        }
    }

    void close() {
        try {
            if (writer != null) {
                writer.close();
            }
        } catch (SQLException e) {
            LOG.warn("Could not close {}: {}", file, e.getMessage());
        } finally {
            writer = null;
        }
    }

    /** Names a failure for the person who must mend it. Looks at the disk, so it may block. */
    String explain(Throwable failure) {
        if (failure instanceof NewerVersionException) {
            return String.valueOf(failure.getMessage());
        }
        boolean present = Files.isDirectory(folder);
        String message = String.valueOf(failure.getMessage());
        if (is(failure, SQLiteErrorCode.SQLITE_READONLY)
                || message.contains("Read-only file system")
                || (present && !Files.isWritable(folder))) {
            return folder + " is read-only; check its owner and the card";
        }
        if (is(failure, SQLiteErrorCode.SQLITE_FULL)
                || message.contains("No space left")
                || (present && folder.toFile().getUsableSpace() < FULL_BELOW_BYTES)) {
            return "the disk that holds " + folder + " is full; free some space";
        }
        if (is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
            return file + " has stalled, because another program keeps it locked";
        }
        return "cannot use " + file + " (" + failure + ")";
    }

    private Connection writer() throws SQLException, IOException {
        if (writer != null && Files.exists(file)) {
            return writer;
        }
        close();
        if (!Files.exists(file)) {
            if (existed) {
                existed = false;
                replaced.accept(file + " disappeared; a new one was started");
            }
            create();
        } else if (isDamaged()) {
            setAside();
            create();
        } else if (isLogDamaged()) {
            Path kept = AtomicFiles.setAside(sibling(file, "-wal"));
            replaced.accept(
                    file + " may have lost its latest changes; its damaged log is kept as " + kept.getFileName());
        }
        existed = true;
        Connection connection = connect(file, "mode=rw");
        writer = connection;
        execute(connection, "PRAGMA journal_mode = WAL");
        execute(connection, "PRAGMA synchronous = FULL");
        execute(connection, "PRAGMA cache_size = -512"); // KiB
        execute(connection, "PRAGMA journal_size_limit = 4194304"); // bytes: about one checkpoint's worth
        Schema.migrate(connection);
        return connection;
    }

    /** The file gets its name only once it is whole. So an empty one is damage, never a first start cut short. */
    private void create() throws SQLException, IOException {
        Path draft = AtomicFiles.draftOf(file);
        try {
            try (Connection connection = connect(draft, "mode=rw")) {
                execute(connection, "PRAGMA journal_mode = MEMORY");
                Schema.migrate(connection);
            }
            Files.deleteIfExists(sibling(file, "-wal"));
            Files.deleteIfExists(sibling(file, "-shm"));
            AtomicFiles.publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    boolean isDamaged() throws SQLException, IOException {
        // SQLite would take an empty file for a new database, and delete its log.
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                return true;
            }
        }
        try (Connection reader = reader();
                Statement statement = reader.createStatement()) {
            int version = Schema.versionOf(reader);
            if (version > Schema.VERSION) {
                throw new NewerVersionException(file + " has version " + version + " and this release knows only "
                        + Schema.VERSION + "; it is left untouched: install the newer release again");
            }
            try (ResultSet verdict = statement.executeQuery("PRAGMA quick_check(1)")) {
                return version < 1 || !verdict.next() || !"ok".equals(verdict.getString(1));
            }
        } catch (SQLException e) {
            if (is(e, SQLiteErrorCode.SQLITE_CORRUPT) || is(e, SQLiteErrorCode.SQLITE_NOTADB)) {
                return true;
            }
            throw e;
        }
    }

    /** SQLite would pass over such a log without a word. */
    private boolean isLogDamaged() throws IOException {
        try (InputStream in = Files.newInputStream(sibling(file, "-wal"))) {
            byte[] start = in.readNBytes(LOG_MAGIC.length);
            return start.length > 0 && !Arrays.equals(start, LOG_MAGIC);
        } catch (NoSuchFileException none) {
            return false;
        }
    }

    private void setAside() throws IOException {
        Path kept = AtomicFiles.placeAside(file);
        if (Files.exists(sibling(file, "-wal"))) {
            Files.move(sibling(file, "-wal"), sibling(kept, "-wal"), StandardCopyOption.REPLACE_EXISTING);
        }
        Files.move(file, kept);
        existed = false;
        replaced.accept(file + " was damaged; it is kept as " + kept.getFileName() + " and a new one was started");
    }

    /** Changes nothing. With no log to replay, "immutable" spares SQLite the files that it could not create. */
    private Connection reader() throws SQLException {
        return connect(file, Files.exists(sibling(file, "-wal")) ? "mode=ro" : "mode=ro&immutable=1");
    }

    private static Connection connect(Path path, String options) throws SQLException {
        return new SQLiteConfig().createConnection("jdbc:sqlite:" + path.toUri() + "?" + options);
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static Path sibling(Path path, String suffix) {
        return path.resolveSibling(path.getFileName() + suffix);
    }

    private static boolean is(Throwable failure, SQLiteErrorCode primary) {
        return failure instanceof SQLException e && (e.getErrorCode() & 0xff) == primary.code;
    }

    private static final class NewerVersionException extends IOException {
        private static final long serialVersionUID = 1;

        NewerVersionException(String message) {
            super(message);
        }
    }
}
