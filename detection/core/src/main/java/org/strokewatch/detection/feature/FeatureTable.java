package org.strokewatch.detection.feature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.signal.Motion;

/**
 * Features over one wrist's labelled run, a row for each window, exactly as {@link FeatureWindows} gives them to a
 * classifier. Immutable. A row of all features takes 1.6 kB.
 */
public final class FeatureTable {
    /** Four hours at the default pace, and under 100 MB. */
    public static final int MOST_ROWS = 57_600;

    private final List<Feature> features;
    private final Windowing windowing;
    private final List<Row> rows;

    private record Row(double timeS, @Nullable Activity label, double labelAgeS, boolean afterGap, double[] values) {}

    private FeatureTable(List<Feature> features, Windowing windowing, List<Row> rows) {
        this.features = features;
        this.windowing = windowing;
        this.rows = List.copyOf(rows);
    }

    public List<Feature> features() {
        return features;
    }

    public Windowing windowing() {
        return windowing;
    }

    public int rows() {
        return rows.size();
    }

    /** The time of the sample that completed a row's window. */
    public double timeS(int row) {
        return rows.get(row).timeS();
    }

    /** That sample's label: null in a transition. */
    public @Nullable Activity label(int row) {
        return rows.get(row).label();
    }

    /** How long that label had lasted without a gap. Below the window's length, the window holds another too. */
    public double labelAgeS(int row) {
        return rows.get(row).labelAgeS();
    }

    /** Whether a row is the first, or the first after a gap. */
    public boolean afterGap(int row) {
        return rows.get(row).afterGap();
    }

    /** A copy of one feature's values, by row. */
    public double[] column(Feature feature) {
        int index = features.indexOf(feature);
        if (index < 0) {
            throw new IllegalArgumentException("the table has no " + feature);
        }
        return rows.stream().mapToDouble(row -> row.values()[index]).toArray();
    }

    /** Takes one wrist's samples in order of time, through the gate and filter that detection uses. For one thread. */
    public static final class Builder {
        private final List<Feature> features;
        private final Windowing windowing;
        private final FeatureWindows windows;
        private final Gate gate = new Gate();
        private final Motion motion = new Motion();
        private final List<Row> rows = new ArrayList<>();
        private @Nullable Activity current;
        private double sinceS;
        private boolean afterGap;

        public Builder(List<Feature> features, Windowing windowing) {
            this.features = List.copyOf(features);
            this.windowing = windowing;
            windows = new FeatureWindows(features, windowing);
        }

        /**
         * Takes a sample in g, with what the wearer was doing: null in a transition.
         *
         * @throws BadInputException past {@link #MOST_ROWS}; the caller adds the file's name
         */
        public void sample(double timeS, double x, double y, double z, @Nullable Activity label) {
            Gate.Verdict verdict = gate.admit(timeS, x, y, z);
            if (verdict == Gate.Verdict.DROP) {
                return;
            }
            if (verdict == Gate.Verdict.RESTART) {
                motion.restart(timeS, x, y, z);
                windows.restart();
                afterGap = true;
            } else {
                motion.advance(timeS, x, y, z);
            }
            if (verdict == Gate.Verdict.RESTART || label != current) {
                current = label;
                sinceS = timeS;
            }
            if (windows.add(motion)) {
                addRow(timeS);
            }
        }

        public FeatureTable build() {
            return new FeatureTable(features, windowing, rows);
        }

        private void addRow(double timeS) {
            if (rows.size() == MOST_ROWS) {
                throw new BadInputException("a run to learn from may last "
                        + Math.round(MOST_ROWS * windowing.shiftS() / 60) + " minutes at most; a few are enough");
            }
            rows.add(new Row(
                    timeS, current, timeS - sinceS, afterGap, windows.values().clone()));
            afterGap = false;
        }
    }
}
