package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.strokewatch.detection.Profile;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.gateway.page.Password;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Commands;

/** An enrolled gateway starts on the data folder that a power cut left during an alarm, with files spoiled in it. */
@Tag("faults")
class DamagedFilesTest {
    /** Files that are spare copies, are rebuilt, or are not read while the gateway watches. */
    private static final String NONE = "";

    /** Each kind of file, and the fault that must name it. */
    private static final Map<String, String> FAULTS = new TreeMap<>(Map.ofEntries(
            Map.entry("strokewatch.db", "storage_failing"),
            Map.entry("strokewatch.db-wal", "storage_failing"),
            Map.entry("strokewatch.db-shm", NONE),
            Map.entry("latch.txt", NONE),
            Map.entry("id.txt", NONE),
            Map.entry("id.txt.copy", NONE),
            Map.entry("changes.json", "configuration_damaged"),
            Map.entry("changes.json.copy", NONE),
            Map.entry("last-good.toml", NONE),
            Map.entry("profile.txt", "profile_damaged"),
            Map.entry("password.json", NONE),
            Map.entry("remote.json", NONE),
            Map.entry("remote.json.copy", NONE),
            Map.entry("key.pem", "provider_unreachable"),
            Map.entry("certificate.pem", "provider_unreachable"),
            Map.entry("authority.pem", "provider_unreachable"),
            Map.entry("request.pem", NONE),
            Map.entry("provider.json", NONE),
            Map.entry("1.alarm", NONE),
            Map.entry("lock", NONE)));

    enum Damage {
        EMPTIED,
        HALVED,
        ZEROED;

        void spoil(Path file) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            int kept = this == HALVED ? bytes.length / 2 : 0;
            Files.write(file, this == ZEROED ? new byte[bytes.length] : Arrays.copyOf(bytes, kept));
        }
    }

    @TempDir
    static Path folder;

    private static Centre centre;
    private static Path data;
    private static Path whole;
    private static Optional<Path> configFile;
    private static String latched;

    @BeforeAll
    static void liveUntilAPowerCut() throws IOException, NotNowException {
        centre = new Centre(folder.resolve("provider"));
        data = folder.resolve("data");
        whole = Files.createDirectory(folder.resolve("whole"));
        configFile = Optional.of(Files.writeString(folder.resolve("strokewatch.toml"), "format = 1\n"));
        String id = centre.enrol(data);
        Password.set(data, "a few plain words");
        Files.writeString(data.resolve("profile.txt"), Profile.empty().text());
        try (Home home = new Home(data, configFile)) {
            centre.provider()
                    .remote()
                    .configurations()
                    .set(id, JsonObject.of("wearer.language", "es"), "admin")
                    .await();
            Await.until("the change is made", () -> Files.exists(data.resolve("remote.json.copy")));
            Await.until(
                    "and is in use", () -> home.status().getString("language").equals("es"));
            home.live(60);
            latched = home.sos();
            Await.until("its samples are kept", () -> Files.exists(data.resolve("incidents-simulated/1.alarm")));
            home.awaitDelivery();
            home.copyAsAfterAPowerCut(whole);
        }
    }

    @AfterAll
    static void stop() {
        centre.close();
    }

    static Stream<Object[]> eachFileInEachWay() {
        return FAULTS.keySet().stream()
                .flatMap(name -> Stream.of(Damage.values()).map(damage -> new Object[] {name, damage}));
    }

    @Test
    void everyKindOfFileIsCovered() throws IOException {
        assertThat(files(whole).stream().map(file -> file.getFileName().toString()))
                .containsExactlyInAnyOrderElementsOf(FAULTS.keySet());
    }

    @ParameterizedTest
    @EnumSource
    void withEveryFileSpoiledAFallStillSounds(Damage damage) throws IOException {
        for (Path file : restore()) {
            damage.spoil(file);
        }
        try (Home home = new Home(data, configFile)) {
            home.awaitFault("storage_failing", "strokewatch.db");
            home.awaitFault("configuration_damaged", "changes.json");
            home.awaitFault("profile_damaged", "profile.txt");
            assertThatAFallSounds(home);
        }
    }

    @ParameterizedTest
    @EnumSource
    void latchedAlarmOutlivesTheDatabase(Damage damage) throws IOException {
        oneSpoiledFileIsNamedAndCostsNoAlarm("strokewatch.db", damage);
    }

    @ParameterizedTest
    @MethodSource("eachFileInEachWay")
    @Tag("long")
    void oneSpoiledFileIsNamedAndCostsNoAlarm(String name, Damage damage) throws IOException {
        damage.spoil(
                restore().stream().filter(file -> file.endsWith(name)).findAny().orElseThrow());
        // A log that ends early is what any power cut leaves.
        String fault = name.endsWith("-wal") && damage != Damage.ZEROED ? NONE : FAULTS.get(name);
        try (Home home = new Home(data, configFile)) {
            assertThat(home.awaitBuzzer()).isEqualTo(latched);
            if (!fault.equals(NONE)) {
                home.awaitFault(fault, name);
            }
            assertThatAFallSounds(home);
            if (!fault.equals("provider_unreachable")) {
                home.awaitDelivery();
            }
        }
    }

    private static void assertThatAFallSounds(Home home) {
        home.answer();
        assertThat(home.fall()).isNotEqualTo(latched);
    }

    /** In the same place, because the configuration names the certificate by its path. */
    private static List<Path> restore() throws IOException {
        Commands.run(data, "find", ".", "-mindepth", "1", "-delete");
        Commands.run(whole, "cp", "-a", ".", data.toString());
        return files(data);
    }

    private static List<Path> files(Path under) throws IOException {
        try (Stream<Path> all = Files.walk(under)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
