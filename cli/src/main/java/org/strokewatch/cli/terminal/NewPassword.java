package org.strokewatch.cli.terminal;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.web.PasswordHash;

/** Asks for a password. It is never an argument, which other users and the shell's history would see. */
public final class NewPassword {
    private NewPassword() {}

    /** Typed twice on a terminal, or else the first line of standard input. */
    public static String read() throws IOException {
        Console console = System.console();
        return console == null ? firstLine() : ask(console);
    }

    private static String ask(Console console) {
        char[] first = console.readPassword("New password (%d characters or more): ", PasswordHash.MIN_LENGTH);
        if (first == null || !Arrays.equals(first, console.readPassword("The same again: "))) {
            throw new BadInputException("the two passwords differ, so nothing was changed; try again");
        }
        return new String(first);
    }

    /** Reads no further than a password that is too long, at four bytes a character. */
    private static String firstLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = System.in.read();
        while (next >= 0 && next != '\n' && next != '\r' && line.size() <= 4 * PasswordHash.MAX_LENGTH) {
            line.write(next);
            next = System.in.read();
        }
        return line.toString(StandardCharsets.UTF_8);
    }
}
