package org.strokewatch.gateway.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The id of a home that has no {@code gateway.id}, kept in two files of which either is enough. They are read and
 * mended on a thread of their own, so a disk that fails or stalls holds nothing up. Thread-safe.
 */
final class StoredId {
    static final List<String> FILES = List.of("id.txt", "id.txt.copy");

    private static final Logger LOG = LoggerFactory.getLogger(StoredId.class);
    private static final String HEADER = "strokewatch-id 1\n";
    private static final Pattern NEWER = Pattern.compile("strokewatch-id ([2-9]|[1-9]\\d+)\\R");

    /** The id and its CRC-32. It counts wherever it stands, so damage to the rest of a file costs nothing. */
    private static final Pattern ENTRY = Pattern.compile("(sw-[0-9a-f]{12}) [0-9a-f]{8}");

    /** One block; a sound file has 42 bytes. */
    private static final int MAX_BYTES = 4_096;

    /** A card that works reads a block within milliseconds. */
    private static final long READ_MS = 500;

    /** Two synced writes on a slow card. */
    private static final long WRITE_MS = 2_000;

    private final Path folder;
    private final CountDownLatch read = new CountDownLatch(1);
    private final CountDownLatch written = new CountDownLatch(1);
    private volatile String id;

    private StoredId(Path folder, String derived) {
        this.folder = folder;
        id = derived;
    }

    /** @param derived the id to use and to store if the folder has none */
    static StoredId open(Path folder, String derived) {
        StoredId stored = new StoredId(folder, derived);
        Thread thread = new Thread(stored::keep, "gateway-id");
        thread.setDaemon(true);
        thread.start();
        if (!await(stored.read, READ_MS)) {
            LOG.warn("{} is slow to give the gateway's id; starting as {}", folder, derived);
        }
        return stored;
    }

    /** Never blocks. It is the derived id until the stored one has been read. */
    String id() {
        return id;
    }

    /** Lets a write that is under way end. */
    void close() {
        if (!await(written, WRITE_MS)) {
            LOG.warn("{} is slow to store the gateway's id", folder);
        }
    }

    private void keep() {
        Map<Path, String> texts = new LinkedHashMap<>();
        for (String name : FILES) {
            Path file = folder.resolve(name);
            try {
                texts.put(file, text(file));
            } catch (IOException e) {
                LOG.warn("Cannot read the gateway's id from {}: {}", file, e.toString());
            }
        }
        Optional<String> found = texts.values().stream()
                .flatMap(text -> ENTRY.matcher(text).results())
                .filter(match -> match.group().equals(entry(match.group(1))))
                .map(match -> match.group(1))
                .findFirst();
        found.ifPresent(stored -> id = stored);
        read.countDown();
        // A file that cannot be read today may hold the true id, which a derived one must not replace.
        if (found.isPresent() || texts.size() == FILES.size()) {
            texts.forEach(this::mend);
        }
        written.countDown();
    }

    private void mend(Path file, String text) {
        String whole = HEADER + entry(id) + "\n";
        if (text.equals(whole) || NEWER.matcher(text).lookingAt()) {
            return;
        }
        try {
            if (Files.exists(file)) {
                LOG.warn("{} was damaged and is kept as {}; the id is {}", file, AtomicFiles.setAside(file), id);
            }
            AtomicFiles.write(file, whole.getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            LOG.warn("Cannot store the gateway's id in {}: {}", file, e.toString());
        }
    }

    private static String text(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_BYTES), StandardCharsets.US_ASCII);
        }
    }

    private static String entry(String id) {
        CRC32 sum = new CRC32();
        sum.update(id.getBytes(StandardCharsets.US_ASCII));
        return String.format(Locale.ROOT, "%s %08x", id, sum.getValue());
    }

    private static boolean await(CountDownLatch step, long limitMs) {
        try {
            return step.await(limitMs, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
