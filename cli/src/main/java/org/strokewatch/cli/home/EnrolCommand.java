package org.strokewatch.cli.home;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.enrolment.Enrolment;
import org.strokewatch.gateway.enrolment.Invitation;
import org.strokewatch.gateway.enrolment.NotNowException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code strokewatch enrol}. Exits 2 if the invitation is no good, and 1 if it is worth trying again. */
@Command(name = "enrol", description = "Joins this gateway to a care provider, with its code.", sortOptions = false)
public final class EnrolCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--url", paramLabel = "URL", description = "The provider: https://HOST[:PORT].")
    private @Nullable String url;

    @Option(names = "--code", paramLabel = "CODE", description = "The code from 'provider invite'.")
    private @Nullable String code;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "A text file with the URL and the code, in their place.")
    private @Nullable Path file;

    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() {
        try {
            Enrolment.Result home = Enrolment.enrol(invitation(), options.data(), options.configuration());
            spec.commandLine()
                    .getOut()
                    .printf(
                            "Enrolled as %s, with the broker %s. A running gateway connects within seconds.%n",
                            home.id(), home.broker());
            return ExitCode.OK;
        } catch (NotNowException e) {
            spec.commandLine().getErr().println("strokewatch: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private Invitation invitation() {
        if (file == null && url != null && code != null) {
            return Invitation.of(url, code);
        }
        if (file != null && url == null && code == null) {
            return Invitation.read(file);
        }
        throw new BadInputException("enrol needs --url and --code, or else --file");
    }
}
