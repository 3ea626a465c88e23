package org.strokewatch.cli.research;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.recordings.Hints;
import org.strokewatch.recordings.Recording;
import picocli.CommandLine.Option;

/** The options that give a recording as two files, one for each wrist, in place of FILE. */
final class WristFiles {
    @Option(names = "--left", paramLabel = "FILE", description = "The left wrist's file, to align with --right.")
    private @Nullable String left;

    @Option(names = "--right", paramLabel = "FILE", description = "The right wrist's file, to align with --left.")
    private @Nullable String right;

    /** A recording that is not yet open, under the name that the output gives it. */
    record Source(String name, Supplier<Recording> opener) {
        Recording open() {
            return opener.get();
        }
    }

    /** The pair, or else the files that were named: at least one recording. */
    List<Source> orElse(List<String> files, Hints hints) {
        if (left == null && right == null && !files.isEmpty()) {
            return files.stream()
                    .map(file -> new Source(file, () -> Recording.open(Path.of(file), hints)))
                    .toList();
        }
        if (left == null || right == null || !files.isEmpty()) {
            throw new BadInputException("give either FILE, or both --left FILE and --right FILE");
        }
        Path leftFile = Path.of(left);
        Path rightFile = Path.of(right);
        return List.of(new Source(left + " + " + right, () -> Recording.pair(leftFile, rightFile, hints)));
    }
}
