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
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/**
 * Up to a minute of both wrists' samples, packed. Each sample is four signed variable-length numbers: the change in its
 * wrist's step of time, doubled, plus 1 for the right wrist; then the change in each axis. The whole is deflated.
 *
 * @param fromS the monotonic time of its first sample
 * @param toS that of its last
 */
record Chunk(double fromS, double toS, byte[] bytes) {
    /** The bracelets' own step, so that nothing of theirs is lost. */
    private static final double PER_G = 4096;

    private static final double PER_S = 10_000;
    /** Two wrists at 200 Hz for a minute, each number at its longest. */
    private static final int LONGEST_BYTES = 1 << 20;

    /** Plays the samples in the order in which they came. */
    static void unpack(byte[] bytes, SampleSink sink) throws IOException {
        ByteBuffer numbers;
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            numbers = ByteBuffer.wrap(in.readNBytes(LONGEST_BYTES));
        }
        Track[] tracks = {new Track(), new Track()};
        while (numbers.hasRemaining()) {
            long first = take(numbers);
            Side side = (first & 1) == 0 ? Side.LEFT : Side.RIGHT;
            Track track = tracks[side.ordinal()];
            track.step += first >> 1;
            track.time += track.step;
            for (int axis = 0; axis < 3; axis++) {
                track.axes[axis] += take(numbers);
            }
            sink.sample(side, track.time / PER_S, track.axes[0] / PER_G, track.axes[1] / PER_G, track.axes[2] / PER_G);
        }
    }

    private static long take(ByteBuffer numbers) throws EOFException {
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

    /** One wrist's latest sample, from which the next differs. */
    private static final class Track {
        final long[] axes = new long[3];
        long time;
        long step;
    }

    /** Gathers one chunk. Adding a sample allocates nothing but the buffer's growth. */
    static final class Builder {
        private static final double LENGTH_S = 60;

        private final Track[] tracks = {new Track(), new Track()};
        private final ByteArrayOutputStream numbers = new ByteArrayOutputStream();
        private double fromS = Double.POSITIVE_INFINITY;
        private double toS = Double.NEGATIVE_INFINITY;

        boolean isEmpty() {
            return numbers.size() == 0;
        }

        boolean isFullAt(double timeS) {
            return timeS - fromS >= LENGTH_S || numbers.size() > LONGEST_BYTES / 2;
        }

        void add(Side side, double timeS, double x, double y, double z) {
            fromS = Math.min(fromS, timeS);
            toS = Math.max(toS, timeS);
            Track track = tracks[side.ordinal()];
            long step = Math.round(timeS * PER_S) - track.time;
            put((step - track.step) * 2 + side.ordinal());
            track.step = step;
            track.time += step;
            putAxis(track, 0, x);
            putAxis(track, 1, y);
            putAxis(track, 2, z);
        }

        Chunk build() {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
                numbers.writeTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new Chunk(fromS, toS, packed.toByteArray());
        }

        private void putAxis(Track track, int axis, double g) {
            long counts = Math.round(g * PER_G);
            put(counts - track.axes[axis]);
            track.axes[axis] = counts;
        }

        private void put(long number) {
            long rest = (number << 1) ^ (number >> 63);
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                numbers.write((int) rest | 0x80);
            }
            numbers.write((int) rest);
        }
    }
}
