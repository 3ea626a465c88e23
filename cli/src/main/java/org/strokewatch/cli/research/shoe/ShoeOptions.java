package org.strokewatch.cli.research.shoe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.shoe.ShoeData;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The labelled shoe recordings that a command learns from. */
final class ShoeOptions {
    /** A folder of wearers' folders. */
    private static final int DEPTH = 2;

    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "NAME",
            description = "The columns to use. Default: all that hold numbers, but for the time.")
    private List<String> channels = List.of();

    @Option(
            names = "--classes",
            split = ",",
            paramLabel = "NAME",
            description = "The activities. Default: sitting, standing, walking and, if recorded, ascending and"
                    + " descending.")
    private List<String> classes = List.of();

    @Option(names = "--rate", paramLabel = "HZ", description = ShoeCommand.RATE)
    private @Nullable Double rateHz;

    @Option(names = "--seed", paramLabel = "N", description = "Deals the splits and folds. Default: 1.")
    private long seed = 1;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE|FOLDER",
            description = "Tables with a time, channels and an activity. The files in one folder are one wearer's.")
    private List<Path> paths = List.of();

    long seed() {
        return seed;
    }

    /** A file that is named twice is read once, or it would be tested on itself. */
    ShoeData read() {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path path : paths) {
            for (Path file : Files.isDirectory(path) ? tablesIn(path) : List.of(path)) {
                files.putIfAbsent(file.toAbsolutePath().normalize(), file);
            }
        }
        return ShoeData.read(List.copyOf(files.values()), channels, classes, rateHz);
    }

    private static List<Path> tablesIn(Path folder) {
        try (Stream<Path> all = Files.walk(folder, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> tables = all.filter(Files::isRegularFile)
                    .filter(file -> file.getFileName().toString().matches("(?i)(?!\\.|manifest\\.).*\\.[ct]sv(\\.gz)?"))
                    .sorted()
                    .toList();
            if (tables.isEmpty()) {
                throw new BadInputException(folder + ": no .csv or .tsv file in it or its folders; name the files");
            }
            return tables;
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(folder + ": cannot be listed (" + e.getMessage() + "); name the files", e);
        }
    }
}
