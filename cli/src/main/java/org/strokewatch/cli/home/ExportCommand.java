package org.strokewatch.cli.home;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.cli.terminal.JsonLine;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.history.IncidentFolder;
import org.strokewatch.gateway.history.KeptIncident;
import org.strokewatch.messages.Event;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code strokewatch export}: lists the incidents whose samples are kept, or writes one as a recording. */
@Command(
        name = "export",
        description = "Lists the incidents whose samples are kept, or writes one as a recording for 'replay'.",
        sortOptions = false)
public final class ExportCommand implements Callable<Integer> {
    private static final String LATEST = "latest";

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "INCIDENT",
            description = "An incident's id, the start of one, or 'latest'. Without it, they are listed.")
    private @Nullable String wanted;

    @Option(names = "--out", paramLabel = "FILE", description = "A new file to write. Default: standard output.")
    private @Nullable Path out;

    @Option(names = "--data", paramLabel = "DIR", description = "The gateway's data, as given to 'run'.")
    private Path data = DataFolder.defaultPath();

    @Option(names = "--simulated", description = "The incidents of 'run --replay', in place of the real ones.")
    private boolean simulated;

    @Option(names = "--json", description = "List one JSON object a line.")
    private boolean json;

    @Override
    public Integer call() {
        if (wanted == null && out != null) {
            throw new BadInputException("--out needs an incident: give its id, or 'latest'");
        }
        List<KeptIncident> kept = kept();
        if (wanted != null) {
            return export(choose(kept, wanted));
        }
        kept.forEach(each -> spec.commandLine().getOut().println(json ? asJson(each) : asText(each.event())));
        if (kept.isEmpty()) {
            tell(noneKept());
        }
        return 0;
    }

    /** A file that cannot be read is named, and does not hide the others. */
    private List<KeptIncident> kept() {
        if (!Files.isDirectory(data)) {
            throw new BadInputException(data + ": no such folder; give the gateway's with --data");
        }
        List<KeptIncident> kept = new ArrayList<>();
        try {
            for (Path file : new IncidentFolder(data, simulated).files()) {
                try {
                    kept.add(KeptIncident.read(file));
                } catch (BadInputException e) {
                    tell(String.valueOf(e.getMessage()));
                } catch (IOException e) {
                    tell(file + ": cannot be read (" + e + ")");
                }
            }
        } catch (IOException e) {
            throw new BadInputException(data + ": cannot be read (" + e + "); run this as the gateway's user", e);
        }
        return kept;
    }

    private KeptIncident choose(List<KeptIncident> kept, String id) {
        if (kept.isEmpty()) {
            throw new BadInputException(noneKept());
        }
        if (id.equals(LATEST)) {
            return kept.get(kept.size() - 1);
        }
        List<KeptIncident> matches = kept.stream()
                .filter(each -> each.event().incident().startsWith(id))
                .toList();
        if (matches.size() != 1) {
            throw new BadInputException(data + ": " + (matches.isEmpty() ? "no" : "more than one")
                    + " incident's id begins with '" + id + "'; 'export' alone lists them");
        }
        return matches.get(0);
    }

    private int export(KeptIncident incident) {
        IncidentExport export = new IncidentExport(incident);
        try {
            if (out != null) {
                export.writeNew(out);
            } else {
                PrintWriter writer = spec.commandLine().getOut();
                export.write(writer);
                if (writer.checkError()) {
                    throw new IOException("standard output is closed or full");
                }
            }
        } catch (IOException e) {
            tell("strokewatch: could not export " + incident.file() + " (" + e + ")");
            return 1;
        }
        export.notes().forEach(this::tell);
        return 0;
    }

    private String noneKept() {
        return data
                + (simulated
                        ? ": no simulated incident is kept here; give --data as it was given to 'run --replay'"
                        : ": no real incident is kept here; those of 'run --replay' need --simulated");
    }

    private static String asText(Event event) {
        return Terminal.plain(String.format(
                Locale.ROOT,
                "%s  %s  %-12s  %-5s  %s%s",
                event.incident(),
                event.details().getString("since"),
                event.kind(),
                event.side(),
                event.state(),
                event.clockTrusted() ? "" : "  (clock not trusted)"));
    }

    private String asJson(KeptIncident incident) {
        Event event = incident.event();
        return new JsonLine()
                .text("incident", event.incident())
                .text("since", event.details().getString("since"))
                .text("kind", event.kind())
                .text("side", event.side())
                .text("state", event.state())
                .flag("clock_trusted", event.clockTrusted())
                .flag("simulated", simulated)
                .flag("whole", incident.whole())
                .toString();
    }

    private void tell(String note) {
        spec.commandLine().getErr().println(Terminal.plain(note));
    }
}
