package org.strokewatch.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the tests find the checkout, and the public recordings that are not part of it. */
public final class Project {
    private Project() {}

    public static Path root() {
        return Path.of(System.getProperty("strokewatch.root", "."));
    }

    /** A file or folder among the public recordings. Skips the calling test if they are not on this machine. */
    public static Path recordings(String name) {
        String folder = System.getenv().getOrDefault("STROKEWATCH_RECORDINGS", "../shared/recordings");
        Path path = root().resolve(folder).resolve(name);
        assumeTrue(Files.exists(path), "needs " + path);
        return path;
    }
}
