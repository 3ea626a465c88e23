package org.strokewatch.cli.home;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.JsonLine;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.doctor.Doctor;
import org.strokewatch.gateway.doctor.Finding;
import org.strokewatch.messages.Labels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code strokewatch doctor}: one line for each check. Exits with 1 unless all are ok. */
@Command(name = "doctor", description = "Checks the installation, and says how to mend what is wrong.")
public final class DoctorCommand implements Callable<Integer> {
    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Option(names = "--port", paramLabel = "N", description = "The gateway's HTTP port, if not the configured one.")
    private @Nullable Integer port;

    @Option(names = "--json", description = "Prints one JSON object for each check.")
    private boolean json;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        if (port != null && (port < 1 || port > 65_535)) {
            throw new BadInputException("--port must be from 1 to 65535, not " + port);
        }
        PrintWriter out = spec.commandLine().getOut();
        List<Finding> findings = new Doctor(options.configFile(), options.data(), Optional.ofNullable(port)).examine();
        findings.forEach(finding -> out.println(json ? json(finding) : text(finding)));
        return findings.stream().allMatch(Finding::ok) ? 0 : 1;
    }

    private static String json(Finding finding) {
        return new JsonLine()
                .text("check", finding.check())
                .text("result", Labels.of(finding.result()))
                .text("message", finding.message())
                .toString();
    }

    private static String text(Finding finding) {
        return Terminal.plain(
                String.format("%-8s %-14s %s", Labels.of(finding.result()), finding.check(), finding.message()));
    }
}
