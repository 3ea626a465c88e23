package org.strokewatch.learning.report;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.learning.AllCores;
import org.strokewatch.recordings.Recording;

/**
 * Makes one HTML page of recordings, on all cores. The page holds no script and loads nothing. Its size, and the memory
 * that making it takes, grow with the number of recordings but not with their length.
 */
public final class Report {
    /** A recording comes to about 100 kB of page at most, so this many still open on a phone. */
    private static final int MOST_RECORDINGS = 100;

    private static final int ROWS_BETWEEN_NEWS = 1 << 16;

    /** A recording, and the name that the page gives it. */
    public record Source(String name, Supplier<Recording> opener) {}

    /** Hears how the work is going, on several threads. */
    public interface Listener {
        /** A recording has been read up to this many seconds. */
        void reached(double timeS);

        void recordingDone();
    }

    private Report() {}

    /** Runs detection on each recording, from a fresh start, and returns the page. */
    public static String page(List<Source> sources, DetectionSettings settings, Listener listener)
            throws InterruptedException {
        if (sources.size() > MOST_RECORDINGS) {
            throw new BadInputException("a report holds at most " + MOST_RECORDINGS + " recordings, not "
                    + sources.size() + "; make several, or score them with evaluate");
        }
        List<Section> sections = AllCores.map(
                IntStream.range(0, sources.size()).boxed().toList(),
                i -> section(i + 1, sources.get(i), settings, listener));
        List<Html> rows = sections.stream().map(Section::contentsRow).toList();
        Map<String, Object> slots = Map.of(
                "style",
                Html.STYLE,
                "detector",
                settings.detector().label(),
                "contents",
                rows.size() > 1 ? Html.of("contents", Map.of("rows", rows)) : Html.NOTHING,
                "sections",
                sections.stream().map(Section::body).toList());
        return Html.of("page", slots).toString();
    }

    private static Section section(int number, Source source, DetectionSettings settings, Listener listener) {
        Timeline timeline = new Timeline(settings);
        try (Recording recording = source.opener().get()) {
            for (long row = 1; recording.next(); row++) {
                recording.passTo(timeline);
                if (row % ROWS_BETWEEN_NEWS == 0) {
                    listener.reached(recording.timeS());
                }
            }
            timeline.finish();
            listener.recordingDone();
            List<Side> wrists = recording.wrists().stream().sorted().toList();
            return Section.of(number, source.name(), wrists, settings, timeline);
        }
    }
}
