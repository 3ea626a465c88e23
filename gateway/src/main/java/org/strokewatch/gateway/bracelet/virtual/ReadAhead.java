package org.strokewatch.gateway.bracelet.virtual;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Recording;

/** Reads a recording on its own thread into a bounded buffer, from which one other thread takes without waiting. */
final class ReadAhead {
    private static final int BATCH_SAMPLES = 2048;

    /** A sample and a reading of air pressure for each wrist. */
    private static final int MOST_ON_A_ROW = 4;

    /** About 1 MB in all: ten minutes of two wrists at 25 Hz, or 100 ms at 6,000 times real speed. */
    private static final int BATCHES = 16;

    private final BlockingQueue<Batch> batches = new ArrayBlockingQueue<>(BATCHES);
    private final Thread thread;

    /** Begins reading from the row that the recording is on, and closes it at the end. */
    ReadAhead(Recording recording) {
        thread = new Thread(() -> read(recording), "recording-reader");
        thread.setDaemon(true);
        thread.start();
    }

    /** The next samples, or null if they are not ready. */
    @Nullable
    Batch poll() {
        return batches.poll();
    }

    void stop() {
        thread.interrupt();
    }

    private void read(Recording recording) {
        Batch batch = new Batch();
        try {
            try (recording) {
                do {
                    if (batch.size > BATCH_SAMPLES - MOST_ON_A_ROW) {
                        batches.put(batch);
                        batch = new Batch();
                    }
                    recording.passTo(batch);
                } while (recording.next());
            } catch (RuntimeException e) {
                batch.failure = e instanceof BadInputException ? e.getMessage() : "the recording failed: " + e;
            }
            batch.last = true;
            batches.put(batch);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Samples and air pressure in order of time. The reader fills it, hands it over and never touches it again. */
    static final class Batch implements SampleSink {
        private static final int NUMBERS = 4;

        private final Side[] sides = new Side[BATCH_SAMPLES];
        private final double[] numbers = new double[BATCH_SAMPLES * NUMBERS];
        private final boolean[] isPressure = new boolean[BATCH_SAMPLES];
        private int size;
        private int played;
        private boolean last;
        private @Nullable String failure;

        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            int at = size * NUMBERS;
            sides[size++] = side;
            numbers[at] = timeS;
            numbers[at + 1] = x;
            numbers[at + 2] = y;
            numbers[at + 3] = z;
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            isPressure[size] = true;
            sample(side, timeS, hectopascals, 0, 0);
        }

        /** Passes on the samples up to this time that it has not yet; true if later ones remain. */
        boolean playUntil(double timeS, SampleSink sink) {
            while (played < size && numbers[played * NUMBERS] <= timeS) {
                int at = played * NUMBERS;
                if (isPressure[played]) {
                    sink.pressure(sides[played++], numbers[at], numbers[at + 1]);
                } else {
                    sink.sample(sides[played++], numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
                }
            }
            return played < size;
        }

        boolean last() {
            return last;
        }

        /** Why this batch is the last, if the file did not simply end. */
        @Nullable
        String failure() {
            return failure;
        }
    }
}
