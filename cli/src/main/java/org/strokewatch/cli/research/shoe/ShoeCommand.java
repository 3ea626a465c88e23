package org.strokewatch.cli.research.shoe;

import picocli.CommandLine.Command;

/** The commands of the shoe classifier, which has no part in watching for a stroke. */
@Command(
        name = "shoe",
        description = "Tells postures and activities apart in rehabilitation recordings from sensor shoes.",
        subcommands = {ShoeTrainCommand.class, ShoeClassifyCommand.class, ShoeEvaluateCommand.class})
public final class ShoeCommand {
    static final String RATE = "The rate of evenly spaced rows, for a table without usable times.";

    private ShoeCommand() {}
}
