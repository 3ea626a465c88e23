package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.OutFile;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.cli.terminal.RecordingOptions;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.compare.Comparison;
import org.strokewatch.learning.compare.ComparisonPage;
import org.strokewatch.learning.compare.Method;
import org.strokewatch.learning.compare.Protocol;
import org.strokewatch.learning.compare.Result;
import org.strokewatch.learning.compare.Score;
import org.strokewatch.learning.compare.Subject;
import org.strokewatch.learning.evaluation.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The activity methods under the papers' protocols, as tables and as a page. */
@Command(name = "compare", description = "Compares the activity methods on labelled runs, as the papers do.")
public final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "One subject's labelled runs, or a folder of them for each subject.")
    private Path folder;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Method> methods = List.of(Method.values());

    @Option(names = "--protocols", split = ",", paramLabel = "one-run|5x2", description = "Default: both.")
    private List<Protocol> protocols = List.of(Protocol.ONE_RUN, Protocol.FIVE_BY_TWO);

    @Option(names = "--subjects", split = ",", paramLabel = "GLOB", description = "Only these, such as 'wisdm-*'.")
    private List<String> globs = List.of("*");

    @Option(
            names = "--held-out",
            description = "Only the second subject by name and every second one after: the others are for tuning.")
    private boolean heldOut;

    @Option(names = "--folds", paramLabel = "N", description = "Only the first N folds of each subject and protocol.")
    private int mostFolds = Integer.MAX_VALUE;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write an HTML page, with box plots.")
    private @Nullable Path outFile;

    @Mixin
    private SearchOptions searching;

    @Mixin
    private RecordingOptions recordings;

    @Override
    public Integer call() throws InterruptedException {
        if (mostFolds < 1) {
            throw new BadInputException("--folds must be 1 or more, not " + mostFolds);
        }
        if (outFile != null) {
            OutFile.checkForPage(outFile);
        }
        Comparison comparison = compare(subjects());
        print(comparison);
        if (outFile != null) {
            OutFile.write(outFile, ComparisonPage.of(comparison.results(), comparison.leftOut()));
        }
        return ExitCode.OK;
    }

    private List<Subject> subjects() {
        List<Subject> subjects = Subject.in(folder).stream()
                .filter(subject -> subject.heldOut() || !heldOut)
                .filter(subject -> globs.stream()
                        .anyMatch(glob ->
                                Manifest.glob(glob).matcher(subject.name()).matches()))
                .toList();
        if (subjects.isEmpty()) {
            throw new BadInputException(folder + ": no subject is left; widen --subjects, or drop --held-out");
        }
        return subjects;
    }

    private Comparison compare(List<Subject> subjects) throws InterruptedException {
        Comparison comparison = new Comparison(
                new Comparison.Plan(methods, protocols, mostFolds, searching.search(), searching.seed()),
                recordings.hints());
        try (Progress progress = new Progress(spec.commandLine().getErr(), subjects.size(), "subjects")) {
            for (Subject subject : subjects) {
                comparison.add(subject, share -> progress.show(Math.round(100 * share) + "% of the next"));
                progress.step();
            }
        }
        if (comparison.results().isEmpty()) {
            throw new BadInputException(folder + ": nothing could be compared; "
                    + comparison.leftOut().stream()
                            .findFirst()
                            .orElse("give two or more runs of a wrist, labelled resting, standing and walking"));
        }
        return comparison;
    }

    private void print(Comparison comparison) {
        PrintWriter out = spec.commandLine().getOut();
        for (Result result : comparison.results()) {
            Score score = result.score();
            out.printf(
                    Locale.ROOT,
                    "%s, %s, %s (subjects: %d)%n  %s right, MAE %s, %.0f ns a sample%n",
                    Terminal.plain(result.set()),
                    result.protocol(),
                    result.method(),
                    result.subjects(),
                    Result.percent(score.accuracy()),
                    Result.error(score.meanAbsoluteError()),
                    result.nsPerSample());
            out.println("  taken for   resting  standing   walking");
            for (Activity label : Activity.values()) {
                out.printf("  %-9s", label.label());
                for (Activity found : Activity.values()) {
                    out.printf("%10s", Result.percent(score.share(label, found)));
                }
                out.println();
            }
            out.println();
        }
        comparison.leftOut().forEach(cause -> out.println("Folds left out of " + Terminal.plain(cause)));
    }
}
