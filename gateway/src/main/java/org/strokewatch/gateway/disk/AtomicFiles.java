package org.strokewatch.gateway.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;

/** Writes files so that a power cut leaves the old content or the new, never a part. Blocks: not for the event loop. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Replaces the file with one that only its owner can read, creating its folder if need be. */
    public static void write(Path file, byte[] content) throws IOException {
        Path draft = draftOf(file);
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                ByteBuffer rest = ByteBuffer.wrap(content);
                while (rest.hasRemaining()) {
                    channel.write(rest);
                }
            }
            publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Renames a damaged file to the first free {@code NAME.damaged-N}, and returns that. */
    public static Path setAside(Path file) throws IOException {
        return Files.move(file, placeAside(file));
    }

    public static Path placeAside(Path file) {
        int number = 1;
        while (Files.exists(file.resolveSibling(file.getFileName() + ".damaged-" + number))) {
            number++;
        }
        return file.resolveSibling(file.getFileName() + ".damaged-" + number);
    }

    /** A new, empty, owner-only file beside the given one. */
    public static Path draftOf(Path file) throws IOException {
        Path folder = folderOf(file);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        return Files.createTempFile(
                folder,
                "." + file.getFileName(),
                ".draft",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Syncs the draft, renames it, and syncs the folder, without which the new name could be lost. */
    public static void publish(Path draft, Path file) throws IOException {
        sync(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        sync(folderOf(file));
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
