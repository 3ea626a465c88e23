package org.strokewatch.gateway.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.messages.Event;

/**
 * An incident's file, which may be read while the gateway runs. Blocks on the disk.
 *
 * @param event the last step that the file has
 * @param whole false if the file is damaged or cut short; what comes before that place is still given
 */
public record KeptIncident(Path file, Event event, boolean whole) {
    /** The field of a stored event that holds the incident's start on the samples' clock. */
    static final String SINCE_S = "since_monotonic_s";

    /** One wrist's samples may come this long after the other's. */
    private static final double LAG_S = 60;

    private record Sample(Side side, double timeS, double x, double y, double z) {}

    /** @throws BadInputException if the file is not one that this release can read */
    public static KeptIncident read(Path file) throws IOException {
        List<Event> events = new ArrayList<>();
        boolean whole = Blocks.read(file, (type, content) -> {
            if (type == Blocks.EVENT) {
                events.add(Event.parse(new String(content, StandardCharsets.UTF_8)));
            }
        });
        if (events.isEmpty()) {
            throw new BadInputException(file + ": damaged before its first event, so it cannot be exported");
        }
        return new KeptIncident(file, events.get(events.size() - 1), whole);
    }

    /** Plays the samples in order of time, which is in seconds from the incident's start and so negative before it. */
    public void play(SampleSink sink) throws IOException {
        double sinceS = event.details().getDouble(SINCE_S);
        List<Sample> waiting = new ArrayList<>();
        Blocks.read(file, (type, content) -> {
            if (type == Blocks.SAMPLES) {
                Chunk.unpack(content, (side, t, x, y, z) -> waiting.add(new Sample(side, t - sinceS, x, y, z)));
                release(waiting, LAG_S, sink);
            }
        });
        release(waiting, 0, sink);
    }

    private static void release(List<Sample> waiting, double lagS, SampleSink sink) {
        waiting.sort(Comparator.comparingDouble(Sample::timeS));
        int count = 0;
        for (Sample sample : waiting) {
            if (sample.timeS() > waiting.get(waiting.size() - 1).timeS() - lagS) {
                break;
            }
            sink.sample(sample.side(), sample.timeS(), sample.x(), sample.y(), sample.z());
            count++;
        }
        waiting.subList(0, count).clear();
    }
}
