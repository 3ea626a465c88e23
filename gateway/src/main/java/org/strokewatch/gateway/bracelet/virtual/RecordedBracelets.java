package org.strokewatch.gateway.bracelet.virtual;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Recording;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;

/**
 * A recording in place of the bracelets. Time 0 is its first sample, and after its last the bracelets fall silent.
 * Nobody sees a prompt, so none is confirmed. A bad line ends the samples and is told as {@link Listener#radioDown}.
 * Only the constructor waits for the disk; the other methods are for the gateway's event loop.
 */
public final class RecordedBracelets implements VirtualBracelets {
    private static final Report WORN = new Report(true, false, 100, OptionalDouble.empty(), "recording");

    private final Recording recording;
    private final Reports reports = new Reports();
    private final PressureMeans relay = new PressureMeans(new Relay());
    private @Nullable Listener listener;
    private @Nullable ReadAhead readAhead;
    private ReadAhead.Batch batch = new ReadAhead.Batch();

    /** @throws BadInputException if the file cannot be read as far as its first sample */
    public RecordedBracelets(Recording recording) {
        this.recording = recording;
        try {
            recording.next();
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    @Override
    public void start(Listener listener) {
        this.listener = listener;
        readAhead = new ReadAhead(recording);
    }

    @Override
    public void show(Prompt prompt) {}

    @Override
    public void stop() {
        listener = null;
        if (readAhead == null) {
            recording.close();
        } else {
            readAhead.stop();
        }
    }

    @Override
    public boolean playUntil(double timeS) {
        while (!batch.playUntil(timeS, relay) && listener != null && readAhead != null) {
            if (batch.last()) {
                relay.endSecond();
                end(batch.failure());
                break;
            }
            ReadAhead.Batch next = readAhead.poll();
            if (next == null) {
                return false;
            }
            batch = next;
        }
        return true;
    }

    private void end(@Nullable String failure) {
        Listener told = listener;
        listener = null;
        if (told != null && failure != null) {
            told.radioDown(failure);
        }
    }

    /** The listener may stop the bracelets from any of its calls. */
    private final class Relay implements SampleSink {
        @Override
        public void sample(Side side, double timeS, double x, double y, double z) {
            if (listener != null) {
                reports.sendIfDue(listener, side, timeS, WORN);
            }
            if (listener != null) {
                listener.sample(side, timeS, x, y, z, false);
            }
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            if (listener != null) {
                listener.pressure(side, timeS, hectopascals, false);
            }
        }
    }
}
