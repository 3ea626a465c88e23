package org.strokewatch.cli.research.shoe;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.learning.shoe.Epochs;
import org.strokewatch.learning.shoe.ShoeModel;
import org.strokewatch.learning.shoe.ShoeModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Classifies one shoe recording, as it is read. */
@Command(name = "classify", description = "Gives the time that a shoe recording spends in each posture and activity.")
final class ShoeClassifyCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--model", required = true, paramLabel = "MODEL", description = "What 'shoe train' wrote.")
    private Path modelFile;

    @Option(names = "--epochs", description = "Print each 2 s epoch as CSV instead: start_s,activity.")
    private boolean eachEpoch;

    @Option(names = "--rate", paramLabel = "HZ", description = ShoeCommand.RATE)
    private @Nullable Double rateHz;

    @Parameters(paramLabel = "FILE", description = "A table with a time and the model's channels.")
    private Path file;

    private boolean headed;

    @Override
    public void run() {
        ShoeModel model = ShoeModelFile.read(modelFile);
        if (eachEpoch) {
            model.classify(file, rateHz, this::printEpoch);
            return;
        }
        Map<String, Double> spentS = new LinkedHashMap<>();
        model.classes().forEach(activity -> spentS.put(activity, 0.0));
        double lengthS;
        try (Progress progress = new Progress(spec.commandLine().getErr(), 1, "files")) {
            lengthS = model.classify(file, rateHz, (startS, activity) -> {
                spentS.merge(activity, Epochs.LENGTH_S, Double::sum);
                progress.show("at " + Terminal.clock(startS));
            });
        }
        printTimes(spentS, lengthS);
    }

    private void printEpoch(double startS, String activity) {
        PrintWriter out = spec.commandLine().getOut();
        if (!headed) {
            out.println("start_s,activity");
            headed = true;
        }
        out.printf(Locale.ROOT, "%.3f,%s%n", startS, activity);
    }

    private void printTimes(Map<String, Double> spentS, double lengthS) {
        PrintWriter out = spec.commandLine().getOut();
        double classifiedS =
                spentS.values().stream().mapToDouble(Double::doubleValue).sum();
        spentS.forEach((activity, seconds) -> out.printf(
                Locale.ROOT, "%-12s %s %5.1f%%%n", activity, Terminal.clock(seconds), 100 * seconds / classifiedS));
        long leftS = Math.round(lengthS - classifiedS);
        if (leftS > 0) {
            out.println("unclassified " + Terminal.clock(leftS) + " in gaps and in pieces under 2 s");
        }
    }
}
