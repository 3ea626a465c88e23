package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A profile's fuzzy machines, in sentences. */
@Command(name = "rules", description = "Prints the fuzzy machines in a profile as readable rules.")
public final class RulesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROFILE", description = "From calibrate --method gffsm or boosted-gffsm.")
    private Path file;

    @Override
    public void run() {
        Profile profile = Profile.read(file);
        if (Arrays.stream(Side.values())
                .allMatch(side -> profile.activityRules(side).isEmpty())) {
            throw new BadInputException(
                    file + ": holds no fuzzy machine; calibrate with --method gffsm or boosted-gffsm");
        }
        PrintWriter out = spec.commandLine().getOut();
        for (Side side : Side.values()) {
            out.println((side == Side.LEFT ? "Left" : "Right") + " wrist: "
                    + profile.activityMethod(side).orElse("the built-in model"));
            profile.activityRules(side).ifPresent(rules -> out.print(rules.indent(2)));
        }
    }
}
