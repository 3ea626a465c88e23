package org.strokewatch.learning.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.strokewatch.detection.BadInputException;

/**
 * One person's labelled runs, from a folder named as {@code SET-NUMBER}.
 *
 * @param heldOut false for the first subject by name and every second one after, on whom all is fitted and tuned
 */
public record Subject(String name, List<Path> runs, boolean heldOut) {
    /** One run against the rest costs their number squared. */
    private static final int MOST_RUNS = 50;

    /** The subjects of a folder that holds a folder of runs for each, or else the runs of one. */
    public static List<Subject> in(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": no such folder; name one that holds labelled runs");
        }
        List<Path> folders = entries(folder, Files::isDirectory);
        List<Subject> subjects = new ArrayList<>();
        for (Path own : folders.isEmpty() ? List.of(folder) : folders) {
            List<Path> runs = entries(own, Subject::mayBeRun);
            if (runs.isEmpty() || runs.size() > MOST_RUNS) {
                throw new BadInputException(own + ": holds " + runs.size() + " recordings; give each subject a folder"
                        + " of 1 to " + MOST_RUNS + " labelled runs");
            }
            String name = String.valueOf(own.toAbsolutePath().normalize().getFileName());
            subjects.add(new Subject(name, runs, subjects.size() % 2 == 1));
        }
        return subjects;
    }

    /** The data set. */
    String set() {
        return name.replaceFirst("(?s)(?<=.)-.*", "");
    }

    /** Notes, and what the commands write, may lie beside the runs. */
    private static boolean mayBeRun(Path file) {
        return Files.isRegularFile(file) && !file.toString().matches("(?is).*\\.(md|html?|profile)");
    }

    private static List<Path> entries(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .filter(wanted)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be read; check its permissions", e);
        }
    }
}
