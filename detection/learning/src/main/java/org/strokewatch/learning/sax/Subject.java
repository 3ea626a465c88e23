package org.strokewatch.learning.sax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One person's labelled runs, from a folder named as {@code SET-NUMBER}.
 *
 * @param heldOut false for the first subject by name and every second one after, on whom all is fitted and tuned
 */
record Subject(String name, List<Path> runs, boolean heldOut) {
    /** The subjects in the one folder that a tool's arguments name; anything else ends the program. */
    static List<Subject> fromArguments(String[] args) throws IOException {
        if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
            System.err.println("Give one folder, which holds a folder of labelled runs for each subject.");
            System.exit(2);
        }
        return in(Path.of(args[0]));
    }

    static List<Subject> in(Path folder) throws IOException {
        List<Subject> subjects = new ArrayList<>();
        for (Path entry : sorted(folder)) {
            if (Files.isDirectory(entry)) {
                subjects.add(new Subject(entry.getFileName().toString(), sorted(entry), subjects.size() % 2 == 1));
            }
        }
        return subjects;
    }

    /** The data set. */
    String set() {
        return name.replaceFirst("-.*", "");
    }

    private static List<Path> sorted(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
