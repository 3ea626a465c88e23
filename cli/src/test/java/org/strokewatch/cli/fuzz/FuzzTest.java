package org.strokewatch.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.testbed.Project;

/** Jazzer runs in a process of its own, so that its agent never rewrites the classes of other tests. */
class FuzzTest {
    private static final Path FINDS = Project.root().resolve("cli/src/test/resources/fuzz");
    private static final String SECONDS = System.getenv().getOrDefault("FUZZ_SECONDS", "45");

    @ParameterizedTest
    @EnumSource
    void takesItsSeedsAndAllThatOnceBrokeIt(Target target, @TempDir Path folder) throws IOException {
        for (byte[] input : inputs(target)) {
            assertThatCode(() -> target.take(input, folder.resolve("input")))
                    .as(() -> new String(input, StandardCharsets.ISO_8859_1))
                    .doesNotThrowAnyException();
        }
    }

    /** What it has learned stays under target/fuzz, and the next run goes on from there. */
    @Tag("fuzz")
    @Tag("long")
    @Timeout(86_400)
    @ParameterizedTest
    @EnumSource
    void withstandsJazzer(Target target) throws IOException, InterruptedException {
        Path folder = Project.root().resolve("target/fuzz").resolve(target.label());
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        List<byte[]> inputs = inputs(target);
        for (int i = 0; i < inputs.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), inputs.get(i));
        }
        Path log = folder.resolve("log");
        Process jazzer = new ProcessBuilder(command(target))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor())
                    .as("See %s; keep the input that it names in %s", log, FINDS.resolve(target.label()))
                    .isZero();
        } finally {
            jazzer.destroyForcibly();
        }
        String runs = Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> line.startsWith("Done "))
                .findAny()
                .orElseThrow();
        System.out.println("Measured: " + target.label() + ": " + runs);
    }

    private static List<String> command(Target target) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Target.class.getName(),
                "--target_args=" + target.name(),
                "--instrumentation_includes=org.strokewatch.**",
                "--custom_hook_includes=org.strokewatch.**",
                "-max_total_time=" + SECONDS,
                "-timeout=20",
                "corpus");
    }

    private static List<byte[]> inputs(Target target) throws IOException {
        List<byte[]> inputs = new ArrayList<>(target.seeds());
        Path finds = FINDS.resolve(target.label());
        if (Files.isDirectory(finds)) {
            try (Stream<Path> files = Files.list(finds)) {
                files.sorted().map(Target::read).forEach(inputs::add);
            }
        }
        return inputs;
    }
}
