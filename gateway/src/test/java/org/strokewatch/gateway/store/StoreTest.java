package org.strokewatch.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.strokewatch.gateway.store.Events.event;

import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;

class StoreTest implements Store.Listener {
    private static final long NEVER_MS = 600_000;
    private static final Store.Timing PATIENT = new Store.Timing(NEVER_MS, NEVER_MS, 50, NEVER_MS, 50);
    private static final Event CHECK = event("a", 1, "checking");
    private static final Event ALARM = event("a", 2, "alarm");
    private static final String WORKS = "works";

    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path root;

    private final List<String> reports = new CopyOnWriteArrayList<>();
    private final List<Event> late = new CopyOnWriteArrayList<>();
    private Store store;

    @AfterEach
    void close() {
        loop.await(store::close);
    }

    @Test
    void aLatchedAlarmAndItsOutboxSurviveAPowerCut() throws IOException {
        assertThat(open()).isEmpty();
        add(event("b", 1, "checking"), event("b", 2, "dismissed"), CHECK, ALARM);

        Path cut = Files.createDirectory(root.resolve("cut"));
        for (String name : List.of("strokewatch.db", "strokewatch.db-wal")) {
            Files.copy(data().resolve(name), cut.resolve(name));
        }
        close();

        assertThat(open(cut, PATIENT)).containsExactly(ALARM);
        assertThat(loop.get(store.outbox()::size)).isEqualTo(4);
        assertThat(loop.get(store.outbox()::next)).contains(CHECK);
        assertThat(reports).isEmpty();
    }

    @Test
    void aDeliveredAlarmStaysLatchedButIsNotSentAgain() throws IOException {
        open();
        add(ALARM);
        loop.run(() -> store.outbox().confirm(ALARM));
        close();

        assertThat(open()).containsExactly(ALARM);
        assertThat(loop.get(store.outbox()::size)).isZero();
        assertThat(Files.getPosixFilePermissions(file())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void everyCommitIsSyncedToALog() {
        open();

        assertThat(query("PRAGMA journal_mode")).isEqualTo("wal");
        assertThat(query("PRAGMA synchronous")).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty", "zero-filled", "truncated", "cut in a page", "zeros after the first page"})
    void aDamagedFileIsKeptAndAFreshOneStarted(String damage) throws IOException {
        open();
        add(ALARM);
        close();
        byte[] whole = Files.readAllBytes(file());
        byte[] damaged = switch (damage) {
            case "empty" -> new byte[0];
            case "zero-filled" -> new byte[whole.length];
            case "truncated" -> Arrays.copyOf(whole, 8192);
            case "cut in a page" -> Arrays.copyOf(whole, 50);
            default -> Arrays.copyOf(Arrays.copyOf(whole, 4096), whole.length);
        };
        Files.write(file(), damaged);

        assertThat(open()).isEmpty();
        awaitRecoveryFrom("was damaged; it is kept as strokewatch.db.damaged-1");
        assertThat(data().resolve("strokewatch.db.damaged-1")).hasBinaryContent(damaged);
        add(CHECK);
        close();
        assertThat(open()).containsExactly(CHECK);
    }

    @Test
    void aDatabaseThatDisappearsIsWrittenAgainFromMemory() throws IOException {
        open();
        add(CHECK);
        Files.delete(file());
        add(ALARM);
        awaitRecoveryFrom("disappeared");
        close();

        assertThat(open()).containsExactly(ALARM);
        assertThat(loop.get(store.outbox()::size)).isEqualTo(2);
    }

    @Test
    void oneUnreadableEventDoesNotCostTheOthers() {
        open();
        add(CHECK, ALARM);
        execute("UPDATE event SET json = 'garbled' WHERE id = 'a-1'");
        close();

        assertThat(open()).containsExactly(ALARM);
        assertThat(loop.get(store.outbox()::next)).contains(ALARM);
        awaitRecoveryFrom("damaged events");
    }

    @Test
    void aDatabaseOfANewerReleaseIsLeftUntouched() throws IOException {
        open();
        add(CHECK);
        execute("PRAGMA user_version = 99");
        close();
        byte[] newer = Files.readAllBytes(file());

        assertThat(open()).isEmpty();
        add(ALARM);
        assertThat(loop.get(store.outbox()::next)).contains(ALARM);
        close();

        assertThat(reports).singleElement().asString().contains("has version 99", "left untouched");
        assertThat(file()).hasBinaryContent(newer);
        assertThat(data().toFile().list()).containsExactlyInAnyOrder("latch.txt", "strokewatch.db");
    }

    @Test
    void aFullDiskIsNamedAndTheEventIsWrittenLater() {
        open();
        add(CHECK);
        execute("PRAGMA max_page_count = 1"); // lasts as long as the connection
        Event big = event("a", 2, "alarm");
        big.details().put("note", "x".repeat(20_000));
        add(big);

        awaitRecoveryFrom("is full");
        assertThat(query("SELECT count(*) FROM event")).isEqualTo("2");
    }

    @Test
    void aDiskThatTurnsReadOnlyIsNoticedWithoutAnEvent() {
        open(data(), new Store.Timing(NEVER_MS, NEVER_MS, 50, 50, 50));
        execute("PRAGMA query_only = true");

        awaitRecoveryFrom("is read-only");
    }

    @Test
    void anEventLeavesFromMemoryWhileTheDiskStalls() {
        open(data(), new Store.Timing(500, NEVER_MS, 50, NEVER_MS, 50));
        CompletableFuture<Boolean> stall = stall();
        add(ALARM);

        assertThat(loop.get(store.outbox()::next)).contains(ALARM);
        assertThat(reports).last().asString().contains("has stalled");
        stall.complete(true);
        awaitRecoveryFrom("has stalled");
        assertThat(query("SELECT id FROM event")).isEqualTo(ALARM.id());
    }

    @Test
    void aStallAtStartDoesNotHoldTheGatewayUpNorLoseTheLatchedAlarm() {
        open();
        add(ALARM);
        close();
        store = new Store(loop.context(), data(), this, new Store.Timing(NEVER_MS, 500, 50, NEVER_MS, 50));
        CompletableFuture<Boolean> stall = stall();

        assertThat(loop.await(store::open)).isEmpty();
        stall.complete(true);
        awaitRecoveryFrom("has stalled");
        assertThat(late).containsExactly(ALARM);
    }

    @Test
    void aFolderThatCannotBeMadeIsRetried() throws IOException {
        Files.createFile(data());
        assertThat(open()).isEmpty();
        add(ALARM);
        Files.delete(data());

        awaitRecoveryFrom("cannot use");
        assertThat(query("SELECT id FROM event")).isEqualTo(ALARM.id());
    }

    @Test
    void pruningKeepsWhatWaitsAndWhatIsLatched() {
        open();
        add(event("waiting", 1, "dismissed"), ALARM);
        execute("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT " + EventTables.HISTORY_LIMIT
                + ") INSERT INTO event (id, incident, delivery, json) SELECT i, i, 'DELIVERED', '{}' FROM n");
        loop.run(() -> store.outbox().confirm(ALARM));
        close();

        assertThat(open()).containsExactly(ALARM);
        assertThat(loop.get(store.outbox()::size)).isEqualTo(1);
        assertThat(query("SELECT count(*) FROM event")).isEqualTo(String.valueOf(EventTables.HISTORY_LIMIT + 1));
    }

    @Test
    void aQueryThatFailsIsRolledBack() {
        open();
        add(ALARM);

        assertThatThrownBy(() -> execute("DELETE FROM event; DELETE FROM nowhere"))
                .hasMessageContaining("no such table");
        assertThat(query("SELECT count(*) FROM event")).isEqualTo("1");
    }

    @Test
    void queriesDoNotPileUpBehindAStalledDisk() {
        open();
        CompletableFuture<Boolean> stall = stall();
        for (int i = 1; i < Store.QUERY_LIMIT; i++) {
            loop.run(() -> store.transact(connection -> true));
        }

        assertThatThrownBy(() -> query("SELECT 1")).hasMessageContaining("too busy");
        stall.complete(true);
    }

    @Override
    public void storageFailing(String cause) {
        reports.add(cause);
    }

    @Override
    public void storageWorks() {
        reports.add(WORKS);
    }

    @Override
    public void openedLate(List<Event> unfinished) {
        late.addAll(unfinished);
    }

    private void awaitRecoveryFrom(String cause) {
        Await.until("storage works again", () -> reports.get(reports.size() - 1).equals(WORKS));
        assertThat(reports.get(0)).contains(cause);
    }

    /** Its name has what a JDBC URL could take for its own syntax. */
    private Path data() {
        return root.resolve("my data?mode=memory#100%");
    }

    private Path file() {
        return data().resolve(Database.FILE_NAME);
    }

    private List<Event> open() {
        return open(data(), PATIENT);
    }

    private List<Event> open(Path folder, Store.Timing timing) {
        store = new Store(loop.context(), folder, this, timing);
        return loop.await(store::open);
    }

    private void add(Event... events) {
        loop.await(
                () -> Future.all(Arrays.stream(events).map(store.outbox()::add).toList()));
    }

    private CompletableFuture<Boolean> stall() {
        CompletableFuture<Boolean> end = new CompletableFuture<>();
        loop.run(() -> store.transact(connection -> end.join()));
        return end;
    }

    private void execute(String sql) {
        loop.await(() -> store.transact(connection -> {
            try (Statement statement = connection.createStatement()) {
                return statement.executeUpdate(sql);
            }
        }));
    }

    private String query(String sql) {
        return loop.await(() -> store.transact(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(sql)) {
                return row.next() ? row.getString(1) : "";
            }
        }));
    }
}
