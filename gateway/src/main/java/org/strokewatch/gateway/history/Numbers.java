package org.strokewatch.gateway.history;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A growing run of signed numbers, each as short as it can be (zigzag, 7 bits a byte), and deflated as a whole. */
final class Numbers {
    /** Two wrists at 200 Hz for a minute, each number at its longest. */
    static final int LONGEST_BYTES = 1 << 20;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Gives what {@link #take} reads from. */
    static ByteBuffer inflate(byte[] packed) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return ByteBuffer.wrap(in.readNBytes(LONGEST_BYTES));
        }
    }

    static long take(ByteBuffer numbers) throws EOFException {
        long zigzag = 0;
        for (int shift = 0; numbers.hasRemaining(); shift += 7) {
            byte next = numbers.get();
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new EOFException("a sample is cut short");
    }

    void put(long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes.write((int) rest | 0x80);
        }
        bytes.write((int) rest);
    }

    /** In bytes, before deflating. */
    int size() {
        return bytes.size();
    }

    /** No bytes at all if there are no numbers. */
    byte[] deflate() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        if (size() > 0) {
            try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
                bytes.writeTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return packed.toByteArray();
    }
}
