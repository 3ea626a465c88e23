package org.strokewatch.cli.home;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.strokewatch.cli.terminal.NewPassword;
import org.strokewatch.gateway.page.Password;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code strokewatch password}. */
@Command(
        name = "password",
        description = "Sets the family page's password, from the terminal or standard input. Signs every device out.")
public final class PasswordCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() throws IOException {
        Password.set(options.data(), NewPassword.read());
        spec.commandLine().getOut().println("The password is set. A running gateway takes it up within seconds.");
        return 0;
    }
}
