package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gateway processes get SIGKILL at seeded moments among their alarms, while the provider and its broker restart. */
@Tag("faults")
class PowerCutTest {
    /** Only ends a life that would hang. */
    private static final long LIFE_LIMIT_S = 180;

    private static final int KILLED = 128 + 9;

    /** It is night all day, so that no fault sounds and every pulse is an alarm's. */
    private static final Map<String, Object> SETTINGS =
            Map.of("page.port", 0, "wearer.night_starts", "0:00", "wearer.night_ends", "0:00");

    @TempDir
    Path folder;

    @Test
    void noAlarmThatSoundedIsLostOrDoubledInTwoKills() throws Exception {
        assertThat(run(1, 2)).containsEntry("kills", 2);
    }

    @Test
    @Tag("long")
    @Timeout(value = 40, unit = TimeUnit.MINUTES)
    void noAlarmThatSoundedIsLostOrDoubledInManyKills() throws Exception {
        int kills = Integer.parseInt(System.getenv().getOrDefault("STROKEWATCH_KILLS", "200"));
        assertThat(run(2, (kills + 1) / 2).get("kills")).isGreaterThanOrEqualTo(kills);
    }

    private Map<String, Integer> run(int homes, int killsEach) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Centre centre = new Centre(folder.resolve("provider"))) {
            List<String> ids = new ArrayList<>();
            List<Future<Witness>> witnesses = new ArrayList<>();
            for (int home = 0; home < homes; home++) {
                Path data = folder.resolve("home-" + home);
                ids.add(centre.enrol(data));
                Home.configure(data, SETTINGS);
                Random random = new Random(home + 1);
                witnesses.add(threads.submit(() -> killOverAndOver(data, killsEach, random)));
            }
            Map<String, Integer> counts = new TreeMap<>(Map.of("broker restarts", comeAndGo(centre, witnesses)));
            for (int home = 0; home < homes; home++) {
                Witness witness = witnesses.get(home).get();
                witness.verify(centre.alarms(ids.get(home))).forEach((what, n) -> counts.merge(what, n, Integer::sum));
            }
            System.out.println("Measured: " + counts);
            assertThat(counts.get("sounded again after a kill")).isPositive();
            return counts;
        } finally {
            threads.shutdownNow();
        }
    }

    private static int comeAndGo(Centre centre, List<Future<Witness>> witnesses) throws InterruptedException {
        Random random = new Random(0);
        int restarts = 0;
        for (int upMs = 2_000; !witnesses.stream().allMatch(Future::isDone); upMs = 2_000 + random.nextInt(20_000)) {
            for (int ms = 0; ms < upMs && !witnesses.stream().allMatch(Future::isDone); ms += 100) {
                Thread.sleep(100);
            }
            centre.stop();
            Thread.sleep(random.nextInt(1_500));
            centre.start();
            restarts++;
        }
        return restarts;
    }

    private Witness killOverAndOver(Path data, int kills, Random random) throws IOException, InterruptedException {
        Witness witness = new Witness();
        for (int kill = 0; kill < kills; kill++) {
            // The first kill always cuts an alarm off, so that even a short run has one to sound again.
            int dice = kill == 0 ? -1 : random.nextInt(10);
            long seed = random.nextLong();
            if (dice < 0) {
                live(data, seed, witness, false, "pulse"::equals, 0);
            } else if (dice == 0) { // while it starts
                live(data, seed, witness, false, null, random.nextInt(3_000));
            } else if (dice < 4) { // while its events are being delivered
                live(data, seed, witness, false, "connected"::equals, random.nextInt(500));
            } else { // around an event, a write or a pulse
                int[] lines = {1 + random.nextInt(12)};
                live(data, seed, witness, false, line -> --lines[0] == 0, random.nextInt(3) * random.nextInt(20));
            }
            witness.killed();
        }
        live(data, 0, witness, true, "done"::equals, 0);
        return witness;
    }

    /** Runs one process, and kills it a while after the line that is the cue, or after its start if there is none. */
    private void live(Path data, long seed, Witness witness, boolean last, Predicate<String> cue, int delayMs)
            throws IOException, InterruptedException {
        Path log = Path.of(data + ".log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Household.class.getName(),
                        data.toString(),
                        Long.toString(seed),
                        Boolean.toString(witness.braceletHoldsSos()),
                        Boolean.toString(last))
                .redirectError(Redirect.to(log.toFile()))
                .start();
        // The handle's kill leaves the pipe open, so that the last lines can still be read.
        Runnable kill = process.toHandle()::destroyForcibly;
        CompletableFuture.delayedExecutor(LIFE_LIMIT_S, TimeUnit.SECONDS).execute(kill);
        try (BufferedReader lines = process.inputReader()) {
            boolean due = cue == null;
            for (String line; !due && (line = lines.readLine()) != null; ) {
                witness.see(line);
                due = cue.test(line);
            }
            Thread.sleep(delayMs);
            kill.run();
            lines.lines().forEach(witness::see);
            assertThat(due && process.waitFor() == KILLED)
                    .as("the gateway ran until it was killed; it logged:%n%s", Files.readString(log))
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
    }
}
