package org.strokewatch.recordings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Hints.DateOrder;

/** Writes small tables, and reads recordings into lists. */
final class Tables {
    private Tables() {}

    /** One sample as a sink gets it. */
    record Sample(Side side, double timeS, double x, double y, double z) {}

    static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static Path write(Path folder, String text) {
        return write(folder, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path write(Path folder, byte[] bytes) {
        try {
            return Files.write(Files.createTempFile(folder, "recording", ""), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Sample> samples(Recording recording) {
        List<Sample> samples = new ArrayList<>();
        try (recording) {
            while (recording.next()) {
                recording.passTo((side, timeS, x, y, z) -> samples.add(new Sample(side, timeS, x, y, z)));
            }
        }
        return samples;
    }

    /** Hints from one option, as a user types it, or from none. */
    static Hints hints(@Nullable String option) {
        Map<String, String> given = option == null ? Map.of() : Map.of(option.split(" ")[0], option.split(" ")[1]);
        return Hints.parse(
                given.containsKey("--rate") ? Double.valueOf(given.get("--rate")) : null,
                given.get("--units"),
                given.get("--time-unit"),
                given.containsKey("--date-order")
                        ? DateOrder.valueOf(given.get("--date-order").toUpperCase(Locale.ROOT))
                        : null,
                given.containsKey("--zone") ? ZoneId.of(given.get("--zone")) : null,
                given.containsKey("--columns") ? List.of(given.get("--columns").split(",")) : List.of());
    }
}
