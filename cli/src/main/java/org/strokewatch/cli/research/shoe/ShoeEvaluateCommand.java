package org.strokewatch.cli.research.shoe;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.learning.shoe.Confusion;
import org.strokewatch.learning.shoe.Kernel;
import org.strokewatch.learning.shoe.ShoeData;
import org.strokewatch.learning.shoe.ShoeEvaluation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a confusion matrix for each kernel, laid out as in Sazonov et al. 2009, and each wearer's accuracy. */
@Command(name = "evaluate", description = "Measures the classifier on labelled shoe recordings.")
final class ShoeEvaluateCommand implements Callable<Integer> {
    private static final String CORNER = "actual \\ predicted";

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--split",
            paramLabel = "random|halves|wearers",
            description = "Train on ten random halves of each wearer's epochs, as in the paper (the default); on the"
                    + " earlier half; or on the other wearers.")
    private ShoeEvaluation.Split split = ShoeEvaluation.Split.RANDOM;

    @Option(names = "--kernel", split = ",", paramLabel = "linear|gaussian", description = "Default: both.")
    private List<Kernel> kernels = List.of(Kernel.values());

    @Mixin
    private ShoeOptions recordings;

    @Override
    public Integer call() throws InterruptedException {
        ShoeData data = recordings.read();
        ShoeEvaluation evaluation = new ShoeEvaluation(data, split, recordings.seed());
        for (Kernel kernel : kernels) {
            SortedMap<String, Confusion> byWearer;
            try (Progress progress = new Progress(spec.commandLine().getErr(), evaluation.models(), "models")) {
                byWearer = evaluation.run(kernel, progress::step);
            }
            print(kernel, data.classes(), byWearer);
        }
        return ExitCode.OK;
    }

    private void print(Kernel kernel, List<String> classes, SortedMap<String, Confusion> byWearer) {
        PrintWriter out = spec.commandLine().getOut();
        Confusion all = byWearer.values().stream().reduce(Confusion::plus).orElseThrow();
        out.println("Kernel " + kernel.label() + ": " + percent(all.accuracy()) + " of " + all.total()
                + " tested epochs are right");
        printRow(classes, CORNER, classes::get, "recall");
        for (int i = 0; i < classes.size(); i++) {
            int actual = i;
            printRow(classes, classes.get(i), other -> Long.toString(all.count(actual, other)), percent(all.recall(i)));
        }
        printRow(classes, "precision", predicted -> percent(all.precision(predicted)), "");
        if (byWearer.size() > 1) {
            byWearer.forEach(
                    (wearer, own) -> out.printf("  %6s  %s%n", percent(own.accuracy()), Terminal.plain(wearer)));
        }
        out.println();
    }

    private void printRow(List<String> classes, String title, IntFunction<String> cell, String end) {
        int width = Math.max(8, classes.stream().mapToInt(String::length).max().orElseThrow());
        StringBuilder row = new StringBuilder(String.format("  %-" + Math.max(width, CORNER.length()) + "s", title));
        for (int i = 0; i <= classes.size(); i++) {
            row.append(String.format("  %" + width + "s", i < classes.size() ? cell.apply(i) : end));
        }
        spec.commandLine().getOut().println(row.toString().stripTrailing());
    }

    private static String percent(OptionalDouble share) {
        return share.isPresent() ? percent(share.getAsDouble()) : "-";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
