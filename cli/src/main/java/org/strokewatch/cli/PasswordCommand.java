package org.strokewatch.cli;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.page.Password;
import org.strokewatch.web.PasswordHash;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code strokewatch password}. The password is never an argument, which other users and the history would see. */
@Command(
        name = "password",
        description = "Sets the family page's password, from the terminal or standard input. Signs every device out.")
final class PasswordCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() throws IOException {
        Password.set(options.data(), read());
        spec.commandLine().getOut().println("The password is set. A running gateway takes it up within seconds.");
        return 0;
    }

    /** A new password: typed twice on a terminal, or else the first line of standard input. */
    static String read() throws IOException {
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
