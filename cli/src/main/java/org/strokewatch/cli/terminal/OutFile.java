package org.strokewatch.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.disk.AtomicFiles;

/** The file that {@code --out} names. Every failure is a {@link BadInputException}. */
public final class OutFile {
    private OutFile() {}

    /** Replaces the file behind any link, whole or not at all. */
    public static void write(Path file, String text) {
        try {
            AtomicFiles.write(Files.exists(file) ? file.toRealPath() : file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Only a page may be replaced by a page, so that {@code report --out *.csv} costs no recording. */
    public static void checkForPage(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": not a plain file; give --out a name such as report.html");
        }
        try (InputStream in = Files.newInputStream(file)) {
            int first = in.read();
            if (first != -1 && first != '<' && !file.toString().matches("(?is).*\\.html?")) {
                throw new BadInputException(file + ": exists and is not an HTML page; give --out another name");
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static BadInputException unwritable(Path file, IOException e) {
        String cause = e instanceof AccessDeniedException ? "no permission" : e.getMessage();
        return new BadInputException(file + ": cannot be written (" + cause + "); give --out another place", e);
    }
}
