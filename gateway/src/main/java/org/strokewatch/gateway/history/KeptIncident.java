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

    /**
     * Plays the samples and the air pressure in order of time, which is in seconds from the incident's start and so
     * negative before it.
     */
    public void play(SampleSink sink) throws IOException {
        Sorter sorter = new Sorter(event.details().getDouble(SINCE_S), sink);
        Blocks.read(file, (type, content) -> {
            if (type == Blocks.PRESSURE) {
                Chunk.unpackPressure(content, sorter);
            } else if (type == Blocks.SAMPLES) {
                Chunk.unpackSamples(content, sorter);
                sorter.release(Sorter.LAG_S);
            }
        });
        sorter.release(0);
    }

    /** Holds back what it is given, to pass it on in order of time. */
    private static final class Sorter implements SampleSink {
        /** One wrist's samples may come this long after the other's. */
        static final double LAG_S = 60;

        private record Waiting(double timeS, Runnable passOn) {}

        private final List<Waiting> waiting = new ArrayList<>();
        private final double sinceS;
        private final SampleSink sink;

        Sorter(double sinceS, SampleSink sink) {
            this.sinceS = sinceS;
            this.sink = sink;
        }

        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            waiting.add(new Waiting(timeS, () -> sink.sample(side, timeS - sinceS, x, y, z)));
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            waiting.add(new Waiting(timeS, () -> sink.pressure(side, timeS - sinceS, hectopascals)));
        }

        void release(double lagS) {
            waiting.sort(Comparator.comparingDouble(Waiting::timeS));
            int count = 0;
            for (Waiting each : waiting) {
                if (each.timeS() > waiting.get(waiting.size() - 1).timeS() - lagS) {
                    break;
                }
                each.passOn().run();
                count++;
            }
            waiting.subList(0, count).clear();
        }
    }
}
