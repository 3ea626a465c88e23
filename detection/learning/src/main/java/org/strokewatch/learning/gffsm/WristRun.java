package org.strokewatch.learning.gffsm;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Recording;

/** One wrist's labelled run, held in memory to be played many times. Immutable once read; 60 bytes a sample. */
public final class WristRun {
    /** Over an hour at 100 Hz. */
    private static final int MOST_SAMPLES = 400_000;

    /** Takes a sample in g, with what the wearer was doing: null in a transition. */
    @FunctionalInterface
    public interface Sink {
        void sample(double timeS, double x, double y, double z, @Nullable Activity label);
    }

    private record Sample(
            double timeS,
            double x,
            double y,
            double z,
            @Nullable Activity label) {}

    private final Side side;
    private final List<Sample> samples = new ArrayList<>();

    private WristRun(Side side) {
        this.side = side;
    }

    /** Reads the rest of a recording: a run for each wrist that has samples, the left first. */
    public static List<WristRun> read(String name, Recording recording) {
        Map<Side, WristRun> runs = new EnumMap<>(Side.class);
        while (recording.next()) {
            recording.passTo((side, timeS, x, y, z) -> {
                List<Sample> samples = runs.computeIfAbsent(side, WristRun::new).samples;
                if (samples.size() == MOST_SAMPLES) {
                    throw new BadInputException(name + ": a labelled run may have " + MOST_SAMPLES
                            + " samples of a wrist at most; cut it to a few minutes");
                }
                samples.add(new Sample(timeS, x, y, z, recording.activity()));
            });
        }
        return List.copyOf(runs.values());
    }

    /** Those of the runs that are of one wrist. */
    public static List<WristRun> of(Side side, List<WristRun> runs) {
        return runs.stream().filter(run -> run.side == side).toList();
    }

    public Side side() {
        return side;
    }

    public int samples() {
        return samples.size();
    }

    public double lengthS() {
        return samples.get(samples.size() - 1).timeS() - samples.get(0).timeS();
    }

    public void play(Sink sink) {
        for (Sample sample : samples) {
            sink.sample(sample.timeS(), sample.x(), sample.y(), sample.z(), sample.label());
        }
    }

    public void teach(Calibration calibration) {
        Calibration.LabelledSink run = calibration.run();
        play((timeS, x, y, z, label) -> run.sample(side, timeS, x, y, z, label));
    }
}
