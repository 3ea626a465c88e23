package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.JsonLine;
import org.strokewatch.cli.terminal.RecordingOptions;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.recordings.Recording;
import org.strokewatch.recordings.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Says what a recording holds. It reads the whole file, so it also finds a bad line. */
@Command(name = "inspect", description = "Checks a recording and says what it holds.")
public final class InspectCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RecordingOptions recordings;

    @Mixin
    private WristFiles wristFiles;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A recording: CSV or a device's file, plain or gzipped.")
    private @Nullable String file;

    @Override
    public void run() {
        WristFiles.Source source = wristFiles
                .orElse(file == null ? List.of() : List.of(file), recordings.hints())
                .get(0);
        Summary summary;
        String notes;
        try (Recording recording = source.open()) {
            summary = Summary.of(recording);
            notes = String.join("; ", recording.notes());
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new JsonLine()
                    .text("file", source.name())
                    .count("samples", summary.samples())
                    .rounded("rate_hz", summary.rateHz())
                    .count("wrists", summary.wrists())
                    .numbers("first", summary.first())
                    .rounded("duration_s", summary.durationS())
                    .count("gaps", summary.gaps())
                    .flag("labelled", summary.labelled())
                    .flag("pressure", summary.pressure())
                    .text("notes", notes));
            return;
        }
        String rate = summary.rateHz().isPresent()
                ? String.format(Locale.ROOT, "%.1f Hz", summary.rateHz().getAsDouble())
                : "unknown";
        String first = summary.first().stream().map(String::valueOf).collect(Collectors.joining(", "));
        out.println("File      " + Terminal.plain(source.name()));
        out.println("Samples   " + summary.samples());
        out.println("Rate      " + rate);
        out.println("Wrists    " + summary.wrists());
        out.println("First     " + first + " g");
        out.println("Duration  " + Terminal.clock(summary.durationS()));
        out.println("Gaps      " + summary.gaps());
        out.println("Labelled  " + (summary.labelled() ? "yes" : "no"));
        out.println("Pressure  " + (summary.pressure() ? "yes" : "no"));
        if (!notes.isEmpty()) {
            out.println("Notes     " + notes);
        }
    }
}
