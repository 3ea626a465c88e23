package org.strokewatch.gateway.calibration;

import java.util.ArrayList;
import java.util.List;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/** The samples of one step, between two monotonic times. It is filled on the event loop, and then only read. */
final class Take implements SampleSink {
    /** Four times what two bracelets send in a step. */
    private static final int MAX_SAMPLES = 3000;

    private record Sample(Side side, double timeS, double x, double y, double z) {}

    final double fromS;
    final double untilS;
    private final List<Sample> samples = new ArrayList<>();

    Take(double fromS, double untilS) {
        this.fromS = fromS;
        this.untilS = untilS;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        if (timeS >= fromS && timeS < untilS && samples.size() < MAX_SAMPLES) {
            samples.add(new Sample(side, timeS, x, y, z));
        }
    }

    void play(SampleSink sink) {
        samples.forEach(each -> sink.sample(each.side, each.timeS, each.x, each.y, each.z));
    }
}
