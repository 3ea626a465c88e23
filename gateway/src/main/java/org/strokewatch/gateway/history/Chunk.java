package org.strokewatch.gateway.history;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/**
 * Up to a minute of both wrists' samples, and the air pressure that came meanwhile, each packed as {@link Numbers}. A
 * sample is four: the change in its wrist's step of time, doubled, plus 1 for the right wrist; then the change in each
 * axis. A reading of pressure is two: its time in the same way, then its change.
 *
 * @param fromS the monotonic time of its first sample
 * @param toS that of its last
 * @param pressure empty if there was none
 */
record Chunk(double fromS, double toS, byte[] samples, byte[] pressure) {
    /** The bracelets' own steps, so that nothing of theirs is lost. */
    private static final double PER_G = 4096;

    private static final double PER_HPA = 6400;
    private static final double PER_S = 10_000;

    int size() {
        return samples.length + pressure.length;
    }

    /** Plays the samples in the order in which they came. */
    static void unpackSamples(byte[] bytes, SampleSink sink) throws IOException {
        Tracks tracks = new Tracks(3);
        for (ByteBuffer numbers = Numbers.inflate(bytes); numbers.hasRemaining(); ) {
            Track track = tracks.take(numbers);
            long[] axes = track.values;
            sink.sample(track.side, track.time / PER_S, axes[0] / PER_G, axes[1] / PER_G, axes[2] / PER_G);
        }
    }

    /** Plays the readings in the order in which they came. */
    static void unpackPressure(byte[] bytes, SampleSink sink) throws IOException {
        Tracks tracks = new Tracks(1);
        for (ByteBuffer numbers = Numbers.inflate(bytes); numbers.hasRemaining(); ) {
            Track track = tracks.take(numbers);
            sink.pressure(track.side, track.time / PER_S, track.values[0] / PER_HPA);
        }
    }

    /** One wrist's latest sample or reading, from which the next differs. */
    private static final class Track {
        final Side side;
        final long[] values;
        long time;
        long step;

        Track(Side side, int width) {
            this.side = side;
            values = new long[width];
        }

        void put(Numbers numbers, int index, double scaled) {
            long value = Math.round(scaled);
            numbers.put(value - values[index]);
            values[index] = value;
        }
    }

    /** Both wrists' tracks in one run of numbers. */
    private static final class Tracks {
        private final Track[] bySide;

        Tracks(int width) {
            bySide = new Track[] {new Track(Side.LEFT, width), new Track(Side.RIGHT, width)};
        }

        /** Writes a time, and gives the track whose values must follow. */
        Track begin(Numbers numbers, Side side, double timeS) {
            Track track = bySide[side.ordinal()];
            long step = Math.round(timeS * PER_S) - track.time;
            numbers.put((step - track.step) * 2 + side.ordinal());
            track.step = step;
            track.time += step;
            return track;
        }

        Track take(ByteBuffer numbers) throws EOFException {
            long first = Numbers.take(numbers);
            Track track = bySide[(int) (first & 1)];
            track.step += first >> 1;
            track.time += track.step;
            for (int index = 0; index < track.values.length; index++) {
                track.values[index] += Numbers.take(numbers);
            }
            return track;
        }
    }

    /** Gathers one chunk. Adding to it allocates nothing but the buffers' growth. */
    static final class Builder {
        private static final double LENGTH_S = 60;
        private static final int FULL_BYTES = Numbers.LONGEST_BYTES / 2;

        private final Tracks sampleTracks = new Tracks(3);
        private final Tracks pressureTracks = new Tracks(1);
        private final Numbers samples = new Numbers();
        private final Numbers pressure = new Numbers();
        private double fromS = Double.POSITIVE_INFINITY;
        private double toS = Double.NEGATIVE_INFINITY;

        /** Pressure alone makes no chunk: it waits for the next sample. */
        boolean isEmpty() {
            return samples.size() == 0;
        }

        boolean isFullAt(double timeS) {
            return timeS - fromS >= LENGTH_S || samples.size() > FULL_BYTES;
        }

        void add(Side side, double timeS, double x, double y, double z) {
            fromS = Math.min(fromS, timeS);
            toS = Math.max(toS, timeS);
            Track track = sampleTracks.begin(samples, side, timeS);
            track.put(samples, 0, x * PER_G);
            track.put(samples, 1, y * PER_G);
            track.put(samples, 2, z * PER_G);
        }

        /** Only samples end a chunk, so a reading is dropped once a day or so of them has come without any. */
        void addPressure(Side side, double timeS, double hectopascals) {
            if (Double.isFinite(hectopascals) && pressure.size() <= FULL_BYTES) {
                pressureTracks.begin(pressure, side, timeS).put(pressure, 0, hectopascals * PER_HPA);
            }
        }

        Chunk build() {
            return new Chunk(fromS, toS, samples.deflate(), pressure.deflate());
        }
    }
}
