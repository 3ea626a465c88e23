package org.strokewatch.learning.shoe;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.strokewatch.recordings.ChannelRecording;

/**
 * Cuts recordings into the lagged vectors of Sazonov et al. 2009: two seconds of every channel, without overlap. The
 * lags are evenly spaced and read off straight lines between the samples, so jitter and another rate do no harm.
 *
 * @param lags the values of each channel in a vector: 50 at the paper's 25 Hz
 */
public record Epochs(List<String> channels, int lags) {
    public static final double LENGTH_S = 2;

    /** 100 Hz. A faster recording is thinned. */
    private static final int MOST_LAGS = 200;
    /** A longer silence is a gap: more than three samples lost in a row. */
    private static final double LONGEST_STEPS = 4.5;

    /** Takes an epoch. The vector is the taker's to keep. */
    interface Sink {
        void epoch(double startS, String label, double[] vector);
    }

    public Epochs {
        channels = List.copyOf(channels);
        if (channels.isEmpty() || lags < 1 || lags > MOST_LAGS) {
            throw new IllegalArgumentException("an epoch needs a channel and 1 to " + MOST_LAGS + " lags");
        }
    }

    /** All of this recording's channels, at its own rate. */
    static Epochs like(ChannelRecording recording) {
        return new Epochs(recording.channels(), (int) Math.min(MOST_LAGS, Math.round(LENGTH_S / recording.stepS())));
    }

    public double rateHz() {
        return lags / LENGTH_S;
    }

    /** The length of a vector. */
    public int size() {
        return channels.size() * lags;
    }

    /**
     * Cuts the rest of a recording. No epoch spans a gap or a change of label: the part before is dropped.
     *
     * @param labels gives the current sample's
     */
    void cut(ChannelRecording recording, Supplier<String> labels, Sink sink) {
        double[] last = new double[channels.size()];
        double[] vector = new double[size()];
        double lastS = Double.NEGATIVE_INFINITY;
        double startS = 0;
        String label = "";
        int lag = 0;
        while (recording.next()) {
            checkRate(recording);
            double nowS = recording.timeS();
            double[] now = recording.values();
            String current = labels.get();
            if (nowS - lastS > LONGEST_STEPS * recording.stepS() || !current.equals(label)) {
                label = current;
                startS = nowS;
                lastS = nowS - recording.stepS();
                lag = 0;
            }
            // A lag that is a hair later than the sample is the sample's: times are rounded.
            while (startS + lag / rateHz() <= nowS + recording.stepS() / 20) {
                double back = Math.max(0, (nowS - startS - lag / rateHz()) / (nowS - lastS));
                for (int channel = 0; channel < now.length; channel++) {
                    vector[channel * lags + lag] = now[channel] + back * (last[channel] - now[channel]);
                }
                if (++lag == lags) {
                    sink.epoch(startS, label, Arrays.copyOf(vector, vector.length));
                    startS += LENGTH_S;
                    lag = 0;
                }
            }
            System.arraycopy(now, 0, last, 0, now.length);
            lastS = nowS;
        }
    }

    private void checkRate(ChannelRecording recording) {
        if (recording.stepS() * rateHz() > 2.1) {
            throw recording.badLine(String.format(
                    Locale.ROOT,
                    "%.3g samples a second are under half of the %.3g that the model takes; record faster, or train"
                            + " on recordings at this rate",
                    1 / recording.stepS(),
                    rateHz()));
        }
    }
}
