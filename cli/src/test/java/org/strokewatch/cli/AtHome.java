package org.strokewatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an {@link Installation} of its own. */
abstract class AtHome {
    @TempDir
    Path folder;

    Installation home;

    @BeforeEach
    void install() throws IOException {
        home = new Installation(folder);
    }

    @AfterEach
    void leave() throws IOException {
        home.close();
    }
}
