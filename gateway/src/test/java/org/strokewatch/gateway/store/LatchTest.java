package org.strokewatch.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;

class LatchTest implements Store.Listener {
    private static final Event ALARM = event("a", 1, "alarm");
    private static final Event ACKNOWLEDGED = event("a", 2, "acknowledged");
    private static final Event RESOLVED = event("a", 3, "resolved");
    private static final Event OTHER = event("b", 1, "alarm");

    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path data;

    private Store store;
    private volatile List<Event> late;

    @AfterEach
    void close() {
        if (store != null) {
            loop.await(store::close);
        }
    }

    @Test
    void anAlarmThatNeverReachedTheDatabaseIsRestoredSentAndSaved() throws IOException {
        restart();
        latch(ALARM);

        assertThat(restart()).containsExactly(ALARM);
        assertThat(Files.getPosixFilePermissions(file())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        close();
        Files.delete(file());
        assertThat(restart()).containsExactly(ALARM);
        assertThat(deliver()).containsExactly(ALARM);
    }

    @Test
    void theEndOfOneAlarmAndTheStartOfTheNextComeBackInOrder() {
        restart();
        keep(ALARM);
        deliver();
        latch(ACKNOWLEDGED, RESOLVED, OTHER);

        assertThat(restart()).containsExactly(OTHER);
        assertThat(deliver()).containsExactly(OTHER, ACKNOWLEDGED, RESOLVED);
    }

    @Test
    void aLatchThatLagsBehindTheDatabaseRevivesNothing() {
        restart();
        keep(ALARM);
        loop.await(() -> store.outbox().add(RESOLVED));
        deliver();

        assertThat(restart()).isEmpty();
        assertThat(deliver()).isEmpty();
    }

    @Test
    void withoutTheDatabaseAnOpenAlarmComesBackAndAnEndedOneDoesNot() throws IOException {
        restart();
        keep(ALARM, ACKNOWLEDGED, RESOLVED, OTHER);
        close();
        Files.write(data.resolve(Database.FILE_NAME), new byte[4096]);

        assertThat(restart()).containsExactly(OTHER);
        assertThat(deliver()).containsExactly(OTHER);
    }

    @Test
    void aNightOfRemindersNeitherGrowsTheFileNorPushesOutAnotherAlarm() throws IOException {
        restart();
        long size = Files.size(file());
        latch(OTHER);
        for (int step = 1; step <= 101; step++) {
            latch(event("a", step, step % 2 == 1 ? "alarm" : "acknowledged"));
        }

        assertThat(file()).hasSize(size);
        assertThat(restart()).containsExactly(OTHER, event("a", 101, "alarm"));
        assertThat(deliver()).hasSize(Latch.EVENTS);
    }

    @Test
    void anAlarmComesBackWhileTheDatabaseCannotBeOpenedAndIsNotRevivedWhenItCan() throws IOException {
        restart();
        keep(ALARM);
        close();
        Path database = data.resolve(Database.FILE_NAME);
        Path away = Files.move(database, data.resolve("away"));
        Files.createSymbolicLink(database, data);

        assertThat(restart()).containsExactly(ALARM);
        keep(ACKNOWLEDGED, RESOLVED);
        Files.move(away, database, StandardCopyOption.ATOMIC_MOVE);
        Await.until("the database opens", () -> late != null);

        assertThat(late).isEmpty();
        assertThat(restart()).isEmpty();
        assertThat(deliver()).containsExactly(ALARM, ACKNOWLEDGED, RESOLVED);
    }

    @Test
    void theEndOfAnAlarmThatTheDatabaseHoldsOpenIsNotPushedOutByLaterChecks() {
        restart();
        keep(ALARM);
        latch(ACKNOWLEDGED, RESOLVED);
        for (int check = 0; check < 2 * Latch.EVENTS; check++) {
            latch(event("c" + check, 1, "checking"), event("c" + check, 2, "dismissed"));
        }

        assertThat(restart()).isEmpty();
    }

    @Test
    void anAlarmThatOnlyTheDatabaseHadGetsItsSecondCopyAtTheNextStart() throws IOException {
        restart();
        loop.await(() -> store.outbox().add(ALARM));
        restart();
        close();
        Files.write(data.resolve(Database.FILE_NAME), new byte[4096]);

        assertThat(restart()).containsExactly(ALARM);
    }

    @Test
    void aTornLineCostsOnlyItself() throws IOException {
        restart();
        latch(ALARM, OTHER);
        close();
        Files.writeString(file(), Files.readString(file()).replaceFirst("\"step\".*", "\0\0\0"));

        assertThat(restart()).containsExactly(OTHER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "strokewatch-lat"})
    void aDamagedFileIsStartedAfresh(String content) throws IOException {
        Files.writeString(file(), content);
        assertThat(restart()).isEmpty();
        latch(ALARM);

        assertThat(restart()).containsExactly(ALARM);
    }

    @Test
    void aFileOfANewerReleaseIsLeftAloneAndTheDatabaseStillServes() throws IOException {
        Files.writeString(file(), "strokewatch-latch 2\n");
        restart();
        loop.await(() -> store.latch(ALARM).otherwiseEmpty());
        loop.await(() -> store.outbox().add(ALARM));

        assertThat(restart()).containsExactly(ALARM);
        assertThat(file()).hasContent("strokewatch-latch 2\n");
    }

    private List<Event> restart() {
        close();
        store = new Store(loop.context(), data, this, new Store.Timing(600_000, 600_000, 50, 600_000, 50));
        return loop.await(store::open);
    }

    /** As if the process were killed before the database had these. */
    private void latch(Event... events) {
        close();
        Latch latch = new Latch(loop.context(), data);
        for (Event event : events) {
            loop.await(() -> latch.add(event));
        }
        loop.await(latch::close);
    }

    private void keep(Event... events) {
        for (Event event : events) {
            loop.await(() -> {
                store.latch(event);
                return store.outbox().add(event);
            });
        }
    }

    private List<Event> deliver() {
        return loop.get(() -> {
            List<Event> sent = new ArrayList<>();
            for (Optional<Event> next; (next = store.outbox().next()).isPresent(); ) {
                sent.add(next.get());
                store.outbox().confirm(next.get());
            }
            return sent;
        });
    }

    private Path file() {
        return data.resolve(Latch.FILE_NAME);
    }

    @Override
    public void storageFailing(String cause) {}

    @Override
    public void storageWorks() {}

    @Override
    public void openedLate(List<Event> unfinished) {
        late = unfinished;
    }
}
