package org.strokewatch.gateway.history;

import io.vertx.core.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.disk.AtomicFiles;

/**
 * The incidents' files, under a limit of size. They are named {@code N.check} or {@code N.alarm}, where N counts up, so
 * that the oldest is known without a clock. Checks make room before alarms do, and never at an alarm's cost. Blocks on
 * the disk.
 */
public final class IncidentFolder {
    /** Left free on the disk, so that samples never take the room that an alarm needs. */
    private static final long RESERVE_BYTES = 20_000_000;
    /** What a sync costs beyond its data: a block of the file, and the file system's journal. */
    private static final long SYNC_BYTES = 16_384;

    private static final Pattern NAME = Pattern.compile("\\d{1,18}\\.(check|alarm)");

    /** One incident's file as it grows. Only the thread that writes looks inside. */
    static final class Draft {
        private @Nullable Path file;
        private long length;
    }

    private final Path folder;

    /** Simulated incidents have a folder of their own, so that they neither pass for real ones nor push them out. */
    public IncidentFolder(Path data, boolean simulated) {
        folder = data.resolve(simulated ? "incidents-simulated" : "incidents");
    }

    /** Oldest first. */
    public List<Path> files() throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> NAME.matcher(name(file)).matches())
                    .sorted(Comparator.comparingLong(IncidentFolder::number))
                    .toList();
        }
    }

    /** Adds to an incident's file, less its earliest samples if they do not fit. Returns about what the disk wrote. */
    long append(Draft draft, List<JsonObject> notes, List<Chunk> chunks, boolean alarm, long limitBytes)
            throws IOException {
        if (draft.file != null && Files.notExists(draft.file)) {
            return 0; // it has made room for a later one
        }
        List<Path> files = files();
        List<byte[]> blocks = new ArrayList<>();
        chunks.forEach(chunk -> blocks.add(Blocks.of(chunk)));
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        if (draft.file == null) {
            content.writeBytes(Blocks.header());
        }
        notes.forEach(
                note -> content.writeBytes(Blocks.of(Blocks.EVENT, note.encode().getBytes(StandardCharsets.UTF_8))));
        long wanted = content.size()
                + blocks.stream().mapToLong(block -> block.length).sum();
        long room = makeRoom(files, draft, wanted, alarm, limitBytes);
        // A new file leaves a fifth of its room for the samples that are yet to come.
        long allowed = draft.file == null && wanted > room ? room * 4 / 5 : room;
        while (wanted > allowed && !blocks.isEmpty()) {
            wanted -= blocks.remove(0).length;
        }
        if (draft.file == null && blocks.isEmpty() && !chunks.isEmpty()) {
            throw new IOException("no room in " + folder + "; free some space, or raise history.megabytes");
        }
        blocks.forEach(content::writeBytes);
        write(draft, content.toByteArray(), files.isEmpty() ? 1 : number(files.get(files.size() - 1)) + 1, alarm);
        return content.size() + SYNC_BYTES;
    }

    private void write(Draft draft, byte[] content, long nextNumber, boolean alarm) throws IOException {
        Path file = draft.file;
        if (file == null) {
            file = named(nextNumber, alarm);
            AtomicFiles.write(file, content);
        } else {
            if (alarm && !isAlarm(file)) {
                file = Files.move(file, named(number(file), true));
                draft.file = file;
            }
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(draft.length).position(draft.length); // drops what a failed write left
                for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
                channel.force(true);
            }
        }
        draft.file = file;
        draft.length += content.length;
    }

    /** Deletes files until the bytes fit or no other may go, and returns the room that there is. */
    private long makeRoom(List<Path> files, Draft draft, long bytes, boolean alarm, long limitBytes)
            throws IOException {
        long room = limitBytes;
        for (Path file : files) {
            room -= Files.size(file);
        }
        Path existing = Files.isDirectory(folder) ? folder : folder.resolveSibling(".");
        room = Math.min(room, Files.getFileStore(existing).getUsableSpace() - RESERVE_BYTES);
        List<Path> spare = files.stream()
                .filter(file -> !file.equals(draft.file) && (alarm || !isAlarm(file)))
                .sorted(Comparator.comparing(IncidentFolder::isAlarm))
                .toList();
        long spareBytes = 0;
        for (Path file : spare) {
            spareBytes += Files.size(file);
        }
        if (room + spareBytes <= 0) {
            return room; // something else has filled the disk, and deleting these would gain nothing
        }
        for (int next = 0; room < bytes && next < spare.size(); next++) {
            room += Files.size(spare.get(next));
            Files.delete(spare.get(next));
        }
        return room;
    }

    private Path named(long number, boolean alarm) {
        return folder.resolve(number + (alarm ? ".alarm" : ".check"));
    }

    private static boolean isAlarm(Path file) {
        return name(file).endsWith(".alarm");
    }

    private static long number(Path file) {
        return Long.parseLong(name(file).substring(0, name(file).indexOf('.')));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
