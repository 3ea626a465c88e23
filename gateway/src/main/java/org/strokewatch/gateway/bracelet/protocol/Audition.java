package org.strokewatch.gateway.bracelet.protocol;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.safety.bracelet.Report;

/**
 * Hears a bracelet out without becoming its gateway. Unlike a {@link Conversation} it writes nothing but Hello, so it
 * never confirms an SOS, clears a check or sets a side. Thread-safe.
 */
public final class Audition {
    private @Nullable Report report;
    private int version = Gatt.VERSION;
    private long samples;
    private int count;
    private double sumG;
    private double sumSquaresG;

    /**
     * How a bracelet moved over a stretch of samples.
     *
     * @param spreadG the standard deviation of the acceleration's length, which merely turning it leaves near zero
     */
    public record Motion(int samples, double spreadG) {}

    public static byte[] hello(int mtu) {
        return new Command.Hello(Gatt.VERSION, Gatt.frameBytes(mtu), false, false).encode();
    }

    /** Takes one notification, whatever it holds. */
    public synchronized void receive(byte[] bytes) {
        Frame frame;
        try {
            frame = Frame.decode(bytes);
        } catch (MalformedFrameException dropped) {
            return;
        }
        if (frame instanceof Frame.Status status) {
            report = status.report();
        } else if (frame instanceof Frame.OtherVersion other) {
            version = other.version();
        } else if (frame instanceof Frame.Samples batch && !batch.backlog()) {
            samples += batch.readings().size();
            if (!batch.vibrating()) {
                batch.readings().forEach(this::add);
            }
        }
    }

    public synchronized Optional<Report> report() {
        return Optional.ofNullable(report);
    }

    /** Whether any live sample has come. */
    public synchronized boolean streams() {
        return samples > 0;
    }

    /** Why this bracelet cannot be understood, if it cannot. */
    public synchronized Optional<String> incompatibility() {
        return version == Gatt.VERSION
                ? Optional.empty()
                : Optional.of("speaks protocol version " + version + ", not " + Gatt.VERSION + "; update "
                        + (version > Gatt.VERSION ? "the gateway" : "its firmware"));
    }

    /** The motion since the last call. */
    public synchronized Motion takeMotion() {
        double variance = count == 0 ? 0 : sumSquaresG / count - Math.pow(sumG / count, 2);
        Motion motion = new Motion(count, Math.sqrt(Math.max(0, variance)));
        count = 0;
        sumG = 0;
        sumSquaresG = 0;
        return motion;
    }

    private void add(Frame.Reading reading) {
        double g = Math.hypot(Math.hypot(reading.x(), reading.y()), reading.z()) / Frame.Reading.PER_G;
        count++;
        sumG += g;
        sumSquaresG += g * g;
    }
}
