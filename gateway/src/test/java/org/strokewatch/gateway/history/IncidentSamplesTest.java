package org.strokewatch.gateway.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Project;

class IncidentSamplesTest {
    @RegisterExtension
    final EventLoop loop = new EventLoop();

    @TempDir
    Path data;

    private Home home;

    @BeforeEach
    void start() {
        home = new Home(loop, data, "2026-01-10T21:00:00Z", true, false);
    }

    @AfterEach
    void stop() {
        home.stop();
    }

    @Test
    void packingLosesNothingThatABraceletSends() throws IOException {
        Random random = new Random(1);
        Chunk.Builder builder = new Chunk.Builder();
        List<List<Object>> sent = new ArrayList<>();
        for (long tick = 300_000_000_000L; sent.size() < 3000; tick += random.nextInt(900)) {
            Side side = Side.values()[random.nextInt(2)];
            double[] g = random.ints(3, -32768, 32768)
                    .mapToDouble(counts -> counts / 4096.0)
                    .toArray();
            builder.add(side, tick / 1e4, g[0], g[1], g[2]);
            sent.add(List.of(side, tick / 1e4, g[0], g[1], g[2]));
        }
        List<List<Object>> back = new ArrayList<>();
        Chunk.unpackSamples(builder.build().samples(), (side, t, x, y, z) -> back.add(List.of(side, t, x, y, z)));

        assertThat(back).isEqualTo(sent);
    }

    @Test
    void theHoursBeforeAWeakArmAreOnDiskOnceItsCheckBeginsAndNothingIsBefore() throws IOException {
        home.wear(120);
        assertThat(files()).isEmpty();

        home.incident("a", 1, "arm_weakness", "checking", 0);
        Await.until("the samples are on disk, with no flush and no stop", () -> files().size() == 1);

        DoubleSummaryStatistics times = times(files().get(0));
        assertThat(times.getMin()).as("an hour before the last normal movement").isEqualTo(-100 * 60);
        assertThat(times.getMax()).isCloseTo(0, within(0.05));
        assertThat(times.getCount()).isEqualTo(100 * 3000);
    }

    @Test
    void aFallKeepsTenMinutesBeforeItAndFiveAfterItsAlarm() throws IOException {
        home.wear(20);
        home.incident("a", 1, "fall", "checking", 0);
        home.wear(1);
        home.incident("a", 2, "fall", "alarm", 60);
        home.wear(30);
        home.flush();

        assertThat(files()).singleElement().asString().endsWith("1.alarm");
        assertThat(times(files().get(0)).getCount()).isEqualTo(16 * 3000);
        assertThat(KeptIncident.read(files().get(0)).event().state()).isEqualTo("alarm");
    }

    @Test
    void aFallFrom45SecondsBeforeItsCheckIsKeptWithItsPressureInOrder() throws IOException {
        Played sent = new Played();
        loop.run(() -> {
            for (int i = 0; i < 180 * 25; i++) {
                double timeS = i / 25.0;
                home.recorder.sample(Side.RIGHT, timeS, 0, 0, i == 135 * 25 ? 6 : 1);
                if (i % 25 == 24) {
                    double hectopascals = (6_484_800 + i + (i > 135 * 25 ? 576 : 0)) / 6400.0;
                    home.recorder.pressure(Side.RIGHT, i / 25 + 0.5, hectopascals);
                    sent.pressure(Side.RIGHT, i / 25 + 0.5 - 180, hectopascals);
                }
            }
            home.recorder.pressure(Side.LEFT, 179, Double.NaN);
        });
        home.pass(Duration.ofSeconds(180));
        home.incident("a", 1, "fall", "checking", 0);
        home.flush();

        Played kept = new Played();
        KeptIncident.read(files().get(0)).play(kept);
        assertThat(kept.samples).hasSize(180 * 25).contains(List.of(Side.RIGHT, -45.0, 0.0, 0.0, 6.0));
        assertThat(kept.pressures).isEqualTo(sent.pressures);
        assertThat(kept.times).isSorted();
    }

    /** The first release wrote it: two minutes at 25 Hz from 100 s before the incident; x counts the samples. */
    @Test
    void aFileOfVersion1OpensWhole() throws IOException {
        KeptIncident incident = KeptIncident.read(
                Project.root().resolve("gateway/src/test/resources/org/strokewatch/gateway/history/version-1.check"));
        Played kept = new Played();
        incident.play(kept);

        List<List<Object>> written = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            for (Side side : Side.values()) {
                written.add(List.of(side, (25_000 + i) / 25.0 - 1100, i / 4096.0, (double) side.ordinal(), -1.0));
            }
        }
        assertThat(incident.whole()).isTrue();
        assertThat(incident.event().kind()).isEqualTo("fall");
        assertThat(kept.samples).isEqualTo(written);
        assertThat(kept.pressures).isEmpty();
    }

    @Test
    void underTheLimitChecksMakeRoomAndAnOlderAlarmStays() throws IOException {
        home.limitBytes = 1_800_000;
        home.wear(10);
        home.alarm("alarm", "fall");
        for (int check = 0; check < 6; check++) {
            home.wear(10);
            home.incident("check" + check, 1, "fall", "checking", 0);
            home.incident("check" + check, 2, "fall", "dismissed", 0);
            home.flush();
        }

        List<String> kept = new ArrayList<>();
        long bytes = 0;
        for (Path file : files()) {
            kept.add(KeptIncident.read(file).event().incident());
            bytes += Files.size(file);
        }
        assertThat(kept).contains("alarm", "check5").doesNotContain("check0");
        assertThat(bytes).isLessThanOrEqualTo(home.limitBytes / 2 + Recorder.MINUTE_BYTES);
    }

    @Test
    void samplesWaitInMemoryAndTheTroubleIsToldWhileTheirFolderCannotBeWritten() throws IOException {
        Path obstacle = Files.createFile(data.resolve("incidents"));
        List<Optional<String>> trouble = new CopyOnWriteArrayList<>();
        loop.run(() -> home.recorder.onSampleTrouble(trouble::add));
        home.wear(10);
        home.alarm("a", "fall");
        home.flush();
        assertThat(trouble).singleElement().asString().contains(obstacle.toString());
        Files.delete(obstacle);
        home.flush();

        assertThat(trouble).hasSize(2).endsWith(Optional.empty());
        assertThat(times(files().get(0)).getCount()).isEqualTo(10 * 3000);
    }

    @Test
    void aFileThatAPowerCutSpoiledGivesWhatCameBeforeAndANewerOneIsRefused() throws IOException {
        home.wear(10);
        home.alarm("a", "fall");
        home.flush();
        byte[] whole = Files.readAllBytes(files().get(0));
        byte[] half = Arrays.copyOf(whole, whole.length * 11 / 20);
        Path copy = data.resolve("copy");

        for (byte[] spoiled : List.of(half, Arrays.copyOf(half, whole.length))) {
            assertThat(KeptIncident.read(Files.write(copy, spoiled)).whole()).isFalse();
            assertThat(times(copy).getCount()).isEqualTo(5 * 3000);
        }
        Files.writeString(copy, "strokewatch incident 3\n");
        assertThatThrownBy(() -> KeptIncident.read(copy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("newer release");
    }

    private List<Path> files() throws IOException {
        return new IncidentFolder(data, false).files();
    }

    private static DoubleSummaryStatistics times(Path file) throws IOException {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        KeptIncident.read(file).play((side, timeS, x, y, z) -> times.accept(timeS));
        return times;
    }

    /** Keeps all that it is played. */
    private static final class Played implements SampleSink {
        final List<List<Object>> samples = new ArrayList<>();
        final List<List<Object>> pressures = new ArrayList<>();
        final List<Double> times = new ArrayList<>();

        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            samples.add(List.of(side, timeS, x, y, z));
            times.add(timeS);
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            pressures.add(List.of(side, timeS, hectopascals));
            times.add(timeS);
        }
    }
}
