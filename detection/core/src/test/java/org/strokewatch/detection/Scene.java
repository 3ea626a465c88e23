package org.strokewatch.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** Plays made-up wrists into a {@link Detection}, and keeps what it finds. */
final class Scene implements Detection.Listener {
    static final double MINUTE_S = 60;

    record Change(Side side, double timeS, Activity activity) {}

    final Detection detection;
    final List<Suspicion> suspicions = new ArrayList<>();
    final List<Change> changes = new ArrayList<>();
    /** Stands between the wrists and the detection, for tests that disturb the samples. */
    SampleSink sink;

    private final Random noise = new Random(1);
    private final double rateHz;
    private long tick;

    Scene(DetectionSettings settings, double rateHz) {
        this.rateHz = rateHz;
        detection = new Detection(settings, this);
        sink = detection;
    }

    Scene(DetectionSettings settings) {
        this(settings, 16);
    }

    Scene() {
        this(DetectionSettings.defaults());
    }

    double nowS() {
        return tick / rateHz;
    }

    Scene through(UnaryOperator<SampleSink> disturbance) {
        sink = disturbance.apply(sink);
        return this;
    }

    Scene both(double seconds, Gesture gesture) {
        return play(seconds, gesture, gesture);
    }

    Scene play(double seconds, Gesture left, Gesture right) {
        for (long end = tick + Math.round(seconds * rateHz); tick < end; tick++) {
            if (left != Gesture.ABSENT) {
                send(Side.LEFT, left.at(nowS()));
            }
            if (right != Gesture.ABSENT) {
                send(Side.RIGHT, right.at(nowS()));
            }
        }
        return this;
    }

    /** Movements of 20 s, too far apart to be one task. */
    Scene movements(int count, Gesture left, Gesture right) {
        for (int i = 0; i < count; i++) {
            play(20, left, right).both(100, Gesture.STILL);
        }
        return this;
    }

    /** Plays any signal, a function of the time since its start, on these wrists alone. */
    Scene signal(double seconds, DoubleFunction<double[]> signal, Side... sides) {
        double startS = nowS();
        for (long end = tick + Math.round(seconds * rateHz); tick < end; tick++) {
            for (Side side : sides) {
                send(side, signal.apply(nowS() - startS));
            }
        }
        return this;
    }

    private void send(Side side, double[] g) {
        sink.sample(side, nowS(), g[0] + hiss(), g[1] + hiss(), g[2] + hiss());
    }

    private double hiss() {
        return (noise.nextDouble() - 0.5) * 0.01;
    }

    /** Each suspicion as its kind and side. */
    List<String> found() {
        return suspicions.stream()
                .map(suspicion -> suspicion.kind().label() + " " + suspicion.sideLabel())
                .toList();
    }

    @Override
    public void suspicion(Suspicion suspicion) {
        suspicions.add(suspicion);
    }

    @Override
    public void activity(Side side, double timeS, Activity activity) {
        changes.add(new Change(side, timeS, activity));
    }
}
