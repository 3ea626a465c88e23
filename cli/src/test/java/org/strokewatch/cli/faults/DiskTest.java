package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Subscriber;

/**
 * A whole gateway on a disk that is full, read-only or stalled. The first two use a small tmpfs, and are skipped where
 * none may be mounted. The disk stays broken until the buzzer has been heard, so the buzzer cannot have waited for it.
 */
@Tag("faults")
@Execution(ExecutionMode.CONCURRENT)
class DiskTest {
    private static final String DATABASE = "strokewatch.db";

    @TempDir
    Path folder;

    private boolean mounted;

    @AfterEach
    void unmount() throws IOException, InterruptedException {
        if (mounted) {
            assertThat(run("umount", "--lazy", data().toString())).isTrue();
        }
    }

    @Test
    void diskThatFillsUpIsNamedAndTheAlarmIsSentAndWrittenLater() throws IOException, InterruptedException {
        mount();
        String alarm;
        try (Mosquitto broker = new Mosquitto(folder.resolve("broker")).start();
                Subscriber provider = new Subscriber(broker.url(), "strokewatch/v1/+/events")) {
            Home.configure(data(), Map.of("broker.url", "mqtt://127.0.0.1:" + broker.port()));
            try (Home home = new Home(data())) {
                fill();
                alarm = home.fall();
                home.awaitFault("storage_failing", "is full");
                Await.until(
                        "the broker has the alarm",
                        () -> provider.payloads().stream().anyMatch(event -> event.contains(alarm + "-2-alarm")));
                Files.delete(data().resolve("filler"));
                Await.until("the disk works", () -> !home.faults().contains("storage_failing"));
            }
        }
        assertSoundsAgain(alarm);
    }

    @Test
    void alarmRaisedOnAFullDiskSoundsAgainAfterARestart() throws IOException, InterruptedException {
        mount();
        String alarm;
        try (Home home = new Home(data())) {
            fill();
            alarm = home.fall();
            home.awaitFault("storage_failing", "is full");
        }
        assertSoundsAgain(alarm);
    }

    @Test
    void latchedAlarmSoundsAgainFromAFullDisk() throws IOException, InterruptedException {
        String alarm = powerCutOntoTheTmpfs();
        fill();
        assertWorksDespite(alarm, "is full");
    }

    @Test
    void latchedAlarmSoundsAgainFromAReadOnlyDisk() throws IOException, InterruptedException {
        String alarm = powerCutOntoTheTmpfs();
        assertThat(run("mount", "-o", "remount,ro", data().toString())).isTrue();
        assertWorksDespite(alarm, "is read-only");
    }

    @Test
    void firstStartOnAReadOnlyDiskStillAlarms() throws IOException, InterruptedException {
        mount();
        assertThat(run("mount", "-o", "remount,ro", data().toString())).isTrue();
        try (Home home = new Home(data())) {
            home.fall();
            home.awaitFault("storage_failing", "is read-only");
        }
    }

    /** SQLite waits for another writer's lock as it would for the card. */
    @Test
    void writeThatStallsHoldsUpNoAlarm() throws SQLException {
        String alarm;
        try (Home home = new Home(data())) {
            try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + data().resolve(DATABASE));
                    Statement statement = other.createStatement()) {
                statement.execute("BEGIN IMMEDIATE");
                alarm = home.fall();
                home.awaitFault("storage_failing", "has stalled");
            }
            Await.until("the disk works", () -> !home.faults().contains("storage_failing"));
        }
        assertSoundsAgain(alarm);
    }

    @Test
    void alarmThatSoundedBeforeTheDatabaseHadItOutlivesAPowerCut() throws IOException, SQLException {
        Path before = folder.resolve("before");
        Files.createDirectory(data());
        String alarm;
        try (Home home = new Home(before);
                Connection other = DriverManager.getConnection("jdbc:sqlite:" + before.resolve(DATABASE));
                Statement statement = other.createStatement()) {
            statement.execute("BEGIN IMMEDIATE");
            alarm = home.fall();
            home.copyAsAfterAPowerCut(data());
        }
        assertSoundsAgain(alarm);
    }

    /** Opening a named pipe blocks in the kernel. These three hold the disk's thread and both of Vert.x's workers. */
    @Test
    @Tag("long")
    void readsThatNeverReturnHoldUpNoAlarm() throws IOException, InterruptedException {
        Files.createDirectories(data());
        String[] names = {DATABASE, "profile.txt", "password.json"};
        for (String name : names) {
            assertThat(run("mkfifo", data().resolve(name).toString())).isTrue();
        }
        try (Home home = new Home(data())) {
            try {
                home.fall();
                home.awaitFault("storage_failing", "has stalled");
            } finally {
                for (String name : names) {
                    RandomAccessFile writer =
                            new RandomAccessFile(data().resolve(name).toFile(), "rw");
                    Files.delete(data().resolve(name));
                    writer.close();
                }
            }
        }
    }

    private Path data() {
        return folder.resolve("data");
    }

    private void assertSoundsAgain(String alarm) {
        try (Home home = new Home(data())) {
            assertThat(home.awaitBuzzer()).isEqualTo(alarm);
        }
    }

    private void assertWorksDespite(String alarm, String cause) {
        try (Home home = new Home(data())) {
            assertThat(home.awaitBuzzer()).isEqualTo(alarm);
            home.answer();
            assertThat(home.fall()).isNotEqualTo(alarm);
            home.awaitFault("storage_failing", cause);
            assertThat(home.events()).filteredOn(Event::concernsAlarm).hasSize(3);
        }
    }

    private String powerCutOntoTheTmpfs() throws IOException, InterruptedException {
        mount();
        try (Home home = new Home(folder.resolve("before"))) {
            String alarm = home.sos();
            home.copyAsAfterAPowerCut(data());
            return alarm;
        }
    }

    private void mount() throws IOException, InterruptedException {
        Files.createDirectories(data());
        mounted = run("mount", "-t", "tmpfs", "-o", "size=2m", "tmpfs", data().toString());
        assumeTrue(mounted, "mounting a tmpfs needs root");
    }

    private void fill() throws IOException {
        try (OutputStream filler = Files.newOutputStream(data().resolve("filler"))) {
            filler.write(new byte[4 << 20]);
        } catch (IOException full) {
            assertThat(full).hasMessageContaining("No space");
        }
        assertThat(Files.getFileStore(data()).getUsableSpace()).isZero();
    }

    private static boolean run(String... command) throws IOException, InterruptedException {
        return new ProcessBuilder(command).start().waitFor() == 0;
    }
}
