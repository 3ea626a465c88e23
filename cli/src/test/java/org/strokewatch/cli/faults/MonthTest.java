package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.strokewatch.testbed.Mosquitto;

/**
 * A whole gateway lives day after simulated day, with a broker that restarts daily. The figures are the whole test
 * process's, so the broker is in another one, and nothing else runs meanwhile.
 */
@Tag("faults")
@Isolated
class MonthTest {
    /** The lowest that can be configured. */
    private static final int HISTORY_MEGABYTES = 20;

    /** Up to 500 episodes stay in memory, and the packed samples vary with the last hours' motion. */
    private static final long HEAP_SLACK_BYTES = 1_500_000;

    /** Vert.x's workers and Paho's threads come and go. A leak of one a day passes this within a week. */
    private static final int SLACK = 4;

    /** 1440 minutes at 110 bytes, and the day's events. */
    private static final long DATABASE_BYTES_A_DAY = 200_000;

    private static final long LOG_BYTES = 5_000_000;

    private record Use(long heap, int threads, long descriptors, long database, long log, long folder) {}

    @TempDir
    Path folder;

    @Test
    void nothingGrowsInTwoDays() throws IOException {
        live(2);
    }

    @Test
    @Tag("long")
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void nothingGrowsInThirtyDays() throws IOException {
        live(30);
    }

    private void live(int days) throws IOException {
        Path data = folder.resolve("data");
        List<Use> uses = new ArrayList<>();
        try (Mosquitto broker = new Mosquitto(folder.resolve("broker"))) {
            String url = "mqtt://127.0.0.1:" + broker.port();
            Home.configure(data, Map.of("broker.url", url, "history.megabytes", HISTORY_MEGABYTES));
            try (Home home = new Home(data)) {
                for (int day = 1; day <= days; day++) {
                    broker.stop();
                    broker.start();
                    assertThat(home.liveADay()).hasSizeGreaterThanOrEqualTo(2);
                    home.awaitDelivery();
                    uses.add(measure(data));
                    System.out.println("Measured: day " + day + ", " + uses.get(day - 1));
                }
            }
        }
        Use first = uses.get(0);
        assertThat(uses).allSatisfy(use -> {
            assertThat(use.heap()).isLessThan(first.heap() + HEAP_SLACK_BYTES);
            assertThat(use.threads()).isLessThanOrEqualTo(first.threads() + SLACK);
            assertThat(use.descriptors()).isLessThanOrEqualTo(first.descriptors() + SLACK);
            assertThat(use.log()).isLessThan(LOG_BYTES);
            assertThat(use.folder() - use.log()).isLessThan(HISTORY_MEGABYTES * 1_000_000L);
        });
        long grown = uses.get(days - 1).database() - first.database();
        assertThat(grown / (days - 1)).as("the history is kept").isBetween(50_000L, DATABASE_BYTES_A_DAY);
    }

    /** The least of several readings, since one may meet a write under way. The root pom has each leave no garbage. */
    private static long liveHeap() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            System.gc();
            long used = ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getCollectionUsage() != null)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
            least = Math.min(least, used);
        }
        return least;
    }

    private static Use measure(Path data) throws IOException {
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        try (Stream<Path> files = Files.walk(data)) {
            return new Use(
                    liveHeap(),
                    ManagementFactory.getThreadMXBean().getThreadCount(),
                    system.getOpenFileDescriptorCount(),
                    Files.size(data.resolve("strokewatch.db")),
                    Files.size(data.resolve("strokewatch.db-wal")),
                    files.map(Path::toFile).mapToLong(File::length).sum());
        }
    }
}
