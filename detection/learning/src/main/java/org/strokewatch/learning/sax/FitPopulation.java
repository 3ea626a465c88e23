package org.strokewatch.learning.sax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.Posture;

/**
 * Prints the resource behind {@code SaxPatterns.population()}, given a folder that holds a folder of labelled runs for
 * each subject. It fits on the first subject by name and every second one after, which leaves the rest for testing.
 */
public final class FitPopulation {
    private FitPopulation() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
            System.err.println("Give one folder, which holds a folder of labelled runs for each subject.");
            System.exit(2);
        }
        List<Path> subjects =
                sorted(Path.of(args[0])).stream().filter(Files::isDirectory).toList();
        List<Path> runs = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < subjects.size(); i += 2) {
            runs.addAll(sorted(subjects.get(i)));
            names.add(subjects.get(i).getFileName().toString());
        }
        String patterns =
                SaxFitting.fit(runs, EnumSet.allOf(Side.class), Posture.FOREARM).text();
        System.out.println("# Written by FitPopulation; docs/detection.md gives the command and credits the data.");
        System.out.println("# Fitted on " + String.join(" ", names));
        System.out.print(patterns);
    }

    static List<Path> sorted(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
