package org.strokewatch.learning.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;

/** What happened during one column of a chart. Two neighbours merge into the slice that would have covered both. */
final class Slice {
    private final Arm[] arms = {new Arm(), new Arm()};
    // Sums over the windows of asymmetry whose middle falls here.
    int windows;
    double angleSumDeg;
    double averageSumDeg;
    int correlations;
    double correlationSum;

    Arm arm(Side side) {
        return arms[side.ordinal()];
    }

    Slice merge(Slice other) {
        arms[0].merge(other.arms[0]);
        arms[1].merge(other.arms[1]);
        windows += other.windows;
        angleSumDeg += other.angleSumDeg;
        averageSumDeg += other.averageSumDeg;
        correlations += other.correlations;
        correlationSum += other.correlationSum;
        return this;
    }

    /** One wrist's part. */
    static final class Arm {
        final double[] activityS = new double[Activity.values().length];
        double dataS;
        /** The size of the acceleration without gravity, integrated over time. */
        double effortGs;

        double peakG;
        double peakEvidence;

        double meanG() {
            return dataS > 0 ? effortGs / dataS : 0;
        }

        Optional<Activity> activity() {
            return Arrays.stream(Activity.values())
                    .filter(activity -> activityS[activity.ordinal()] > 0)
                    .max(Comparator.comparingDouble(activity -> activityS[activity.ordinal()]));
        }

        private void merge(Arm other) {
            Arrays.setAll(activityS, i -> activityS[i] + other.activityS[i]);
            dataS += other.dataS;
            effortGs += other.effortGs;
            peakG = Math.max(peakG, other.peakG);
            peakEvidence = Math.max(peakEvidence, other.peakEvidence);
        }
    }
}
