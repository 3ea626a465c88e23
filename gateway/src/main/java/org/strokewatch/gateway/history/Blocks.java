package org.strokewatch.gateway.history;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.strokewatch.detection.BadInputException;

/**
 * The format of an incident's file: a line with its version, then blocks of type (1 byte), length (4), content and the
 * CRC-32 of those (4), big-endian. It only grows, so a power cut can spoil no more than its end. Version 1 differs
 * from version 2 only in having no blocks of pressure.
 */
final class Blocks {
    /** An event, as JSON. */
    static final byte EVENT = 1;
    /** The samples of a {@link Chunk}. */
    static final byte SAMPLES = 2;
    /** Its air pressure, if it has any. */
    static final byte PRESSURE = 3;

    private static final int VERSION = 2;
    private static final String MAGIC = "strokewatch incident ";
    private static final int HEAD_BYTES = 5;
    private static final int LONGEST_BYTES = 1 << 20;

    interface Reader {
        void block(byte type, byte[] content) throws IOException;
    }

    private Blocks() {}

    static byte[] header() {
        return header(VERSION);
    }

    private static byte[] header(int version) {
        return (MAGIC + version + "\n").getBytes(StandardCharsets.US_ASCII);
    }

    /** A chunk's one or two blocks. */
    static byte[] of(Chunk chunk) {
        byte[] samples = of(SAMPLES, chunk.samples());
        if (chunk.pressure().length == 0) {
            return samples;
        }
        byte[] pressure = of(PRESSURE, chunk.pressure());
        return ByteBuffer.allocate(pressure.length + samples.length)
                .put(pressure)
                .put(samples)
                .array();
    }

    static byte[] of(byte type, byte[] content) {
        ByteBuffer block = ByteBuffer.allocate(HEAD_BYTES + content.length + Integer.BYTES);
        block.put(type).putInt(content.length).put(content);
        CRC32 crc = new CRC32();
        crc.update(block.array(), 0, block.position());
        return block.putInt((int) crc.getValue()).array();
    }

    /** Reads as far as the first damaged block, and says whether there was none. */
    static boolean read(Path file, Reader reader) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] header = in.readNBytes(header().length);
            if (IntStream.rangeClosed(1, VERSION).noneMatch(version -> Arrays.equals(header, header(version)))) {
                throw new BadInputException(
                        new String(header, StandardCharsets.US_ASCII).startsWith(MAGIC)
                                ? file + ": written by a newer release; install that to export it"
                                : file + ": damaged from its first line, so it cannot be exported");
            }
            for (byte[] head = in.readNBytes(HEAD_BYTES); head.length > 0; head = in.readNBytes(HEAD_BYTES)) {
                int length = head.length == HEAD_BYTES ? ByteBuffer.wrap(head).getInt(1) : -1;
                if (length < 0 || length > LONGEST_BYTES) {
                    return false;
                }
                byte[] content = in.readNBytes(length);
                byte[] crc = in.readNBytes(Integer.BYTES);
                byte[] expected = of(head[0], content);
                if (!Arrays.equals(crc, Arrays.copyOfRange(expected, HEAD_BYTES + content.length, expected.length))) {
                    return false;
                }
                reader.block(head[0], content);
            }
            return true;
        }
    }
}
