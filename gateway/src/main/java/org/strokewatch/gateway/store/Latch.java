package org.strokewatch.gateway.store;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.disk.AtomicFiles;
import org.strokewatch.messages.Event;

/**
 * A second copy of the events of each incident that is open, or whose end the database lacks. An alarm gets here sooner
 * than into the database: the file has a thread of its own, so it queues behind no checkpoint, and it is overwritten in
 * place, so it needs no free space. The methods are for the event loop, and never wait for the disk.
 *
 * <p>The file is a header and then one event a line, oldest first, padded with blank lines. A line that a power cut has
 * torn is passed over.
 */
final class Latch {
    static final String FILE_NAME = "latch.txt";

    /** Three whole incidents. The last event of an open incident stays whatever its age. */
    static final int EVENTS = 12;

    private static final Logger LOG = LoggerFactory.getLogger(Latch.class);
    private static final String FORMAT = "strokewatch-latch ";
    private static final String HEADER = FORMAT + 1;

    /** Room for those events, claimed while there is some. */
    private static final int BYTES = 8 << 10;

    /** No more is read of a file that something else has filled. */
    private static final int MOST_BYTES = 1 << 20;

    private record Line(Event event, String text) {}

    private final Path file;
    private final DiskThread thread;

    // Only that thread touches these.
    private final List<Line> lines = new ArrayList<>();
    private boolean read;
    private boolean warned;

    Latch(Context loop, Path dataDir) {
        thread = new DiskThread(loop, "latch", this::warnOnce);
        file = dataDir.resolve(FILE_NAME);
    }

    /** Yields the events that the file holds, oldest first. */
    Future<List<Event>> open() {
        return thread.run(() -> {
            readOnce();
            return lines.stream().map(Line::event).toList();
        });
    }

    /** Completes once the event would outlive the process and, if it raises an alarm, a power cut too. */
    Future<Void> add(Event event) {
        return thread.run(() -> {
                    readOnce();
                    if (last(held -> held.id().equals(event.id())).isPresent()) {
                        return event;
                    }
                    lines.add(new Line(event, event.toJson().encode()));
                    forgetOld();
                    // Other events are not synced, so that an alarm never queues behind their sync.
                    write(event.raisesAlarm());
                    return event;
                })
                .mapEmpty();
    }

    /** Call it when the database has every event that was added. */
    void forgetEnded() {
        thread.run(() -> {
            Set<String> ended = lines.stream()
                    .map(Line::event)
                    .filter(Event::isFinal)
                    .map(Event::incident)
                    .collect(Collectors.toSet());
            if (lines.removeIf(line -> ended.contains(line.event().incident()))) {
                write(false);
            }
            return ended;
        });
    }

    /** Completes once all that was added has been written, or has failed to be. */
    Future<?> close() {
        Future<?> drained = thread.run(() -> true);
        thread.close();
        return drained;
    }

    private void readOnce() throws IOException {
        if (read) {
            return;
        }
        List<String> texts = content().lines().filter(text -> !text.isBlank()).toList();
        String header = texts.isEmpty() ? "" : texts.get(0);
        if (!header.equals(HEADER) && header.matches(FORMAT + "\\d+")) {
            throw new IOException("it is of a newer release, and is left untouched");
        }
        read = true;
        if (header.equals(HEADER)) {
            texts.stream().skip(1).forEach(this::takeUp);
        } else {
            AtomicFiles.write(file, padded(BYTES));
        }
    }

    private String content() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
        } catch (NoSuchFileException firstStart) {
            return "";
        }
    }

    private void takeUp(String text) {
        try {
            lines.add(new Line(Event.parse(text), text));
        } catch (IllegalArgumentException e) {
            LOG.warn("Skipping a line of {}: {}", file, e.getMessage());
        }
    }

    /**
     * Makes room while the database fails. The oldest ends stay longest, because the database may hold those incidents
     * as open, and would revive them.
     */
    private void forgetOld() {
        while (lines.size() > EVENTS) {
            Optional<Line> spare = lines.stream()
                    .filter(this::isSuperseded)
                    .findFirst()
                    .or(() -> last(event -> event.isFinal() && !event.concernsAlarm()))
                    .or(() -> last(Event::isFinal));
            if (spare.isEmpty()) {
                return;
            }
            lines.remove(spare.get());
        }
    }

    private boolean isSuperseded(Line line) {
        Event event = line.event();
        return last(later -> later.incident().equals(event.incident()) && later.step() > event.step())
                .isPresent();
    }

    private Optional<Line> last(Predicate<Event> wanted) {
        return lines.stream().filter(line -> wanted.test(line.event())).reduce((earlier, later) -> later);
    }

    private void write(boolean sync) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            ByteBuffer rest = ByteBuffer.wrap(padded((int) Math.min(MOST_BYTES, Math.max(BYTES, channel.size()))));
            while (rest.hasRemaining()) {
                channel.write(rest);
            }
            if (sync) {
                channel.force(false);
            }
        } catch (NoSuchFileException gone) {
            AtomicFiles.write(file, padded(BYTES));
        }
    }

    private byte[] padded(int leastBytes) {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        lines.forEach(line -> text.append(line.text()).append('\n'));
        byte[] content = text.toString().getBytes(StandardCharsets.UTF_8);
        byte[] padded = Arrays.copyOf(content, Math.max(leastBytes, content.length));
        Arrays.fill(padded, content.length, padded.length, (byte) '\n');
        return padded;
    }

    /** Only the first failure is logged: the database is on the same disk, and makes a fault of its trouble. */
    private Throwable warnOnce(Throwable failure) {
        if (!warned) {
            LOG.warn("Cannot use {}: {}", file, failure.toString());
        }
        warned = true;
        return failure;
    }
}
