package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.OutFile;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.cli.terminal.RecordingOptions;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.learning.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** One HTML page of recordings. Nothing is written until all of them have been read. */
@Command(name = "report", description = "Draws recordings, and what detection makes of them, as one HTML page.")
public final class ReportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DetectionOptions detection;

    @Mixin
    private RecordingOptions recordings;

    @Mixin
    private WristFiles wristFiles;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write the page. Default: standard output.")
    private @Nullable Path outFile;

    @Parameters(paramLabel = "FILE", description = "Recordings.")
    private List<String> files = List.of();

    @Override
    public Integer call() throws InterruptedException {
        DetectionSettings settings = detection.settings();
        List<Report.Source> sources = wristFiles.orElse(files, recordings.hints()).stream()
                .map(source ->
                        new Report.Source(source.name(), () -> source.open().forDetection()))
                .toList();
        if (outFile != null) {
            OutFile.checkForPage(outFile);
            OutFile.write(outFile, page(sources, settings));
            return ExitCode.OK;
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(page(sources, settings));
        if (out.checkError()) {
            spec.commandLine().getErr().println("strokewatch: the output cannot be written");
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }

    private String page(List<Report.Source> sources, DetectionSettings settings) throws InterruptedException {
        try (Progress progress = new Progress(spec.commandLine().getErr(), sources.size(), "recordings")) {
            return Report.page(sources, settings, new Report.Listener() {
                @Override
                public void reached(double timeS) {
                    progress.show(Terminal.clock(timeS) + " into the next");
                }

                @Override
                public void recordingDone() {
                    progress.step();
                }
            });
        }
    }
}
