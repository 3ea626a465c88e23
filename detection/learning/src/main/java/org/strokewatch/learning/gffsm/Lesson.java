package org.strokewatch.learning.gffsm;

import static org.strokewatch.learning.gffsm.FuzzyLabels.STATES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.FeatureTable;
import org.strokewatch.detection.feature.Windowing;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.MachineState;

/** What a machine learns from: some features over the windows of some runs, with {@link FuzzyLabels}. Immutable. */
record Lesson(List<Feature> features, Windowing windowing, List<Row> rows) {
    private static final Activity[] ACTIVITIES = Activity.values();

    /** One window. A fresh one begins a run or follows a gap. */
    static final class Row {
        final double[] values;
        final double[] label;
        final boolean fresh;

        Row(double[] values, double[] label, boolean fresh) {
            this.values = values;
            this.label = label;
            this.fresh = fresh;
        }

        boolean labelled() {
            return label.length > 0;
        }

        boolean certainly(Activity activity) {
            return labelled() && label[activity.ordinal()] == 1;
        }
    }

    static Lesson of(List<FeatureTable> runs, List<Feature> features) {
        List<Row> rows = new ArrayList<>();
        for (FeatureTable run : runs) {
            List<double[]> columns = features.stream().map(run::column).toList();
            double[][] labels = FuzzyLabels.of(run);
            for (int row = 0; row < labels.length; row++) {
                int at = row;
                double[] values =
                        columns.stream().mapToDouble(column -> column[at]).toArray();
                rows.add(new Row(values, labels[row], run.afterGap(row)));
            }
        }
        return new Lesson(features, runs.get(0).windowing(), rows);
    }

    DoubleStream values(int input) {
        return rows.stream().mapToDouble(row -> row.values[input]);
    }

    /** An input's values in the windows that are wholly of one activity. */
    DoubleStream values(int input, Activity activity) {
        return rows.stream().filter(row -> row.certainly(activity)).mapToDouble(row -> row.values[input]);
    }

    boolean hasEachActivity() {
        return Arrays.stream(ACTIVITIES).allMatch(activity -> rows.stream().anyMatch(row -> row.certainly(activity)));
    }

    /** The paper's fitness: the mean absolute error of the activations, over windows and states. */
    double error(FuzzyMachine machine) {
        MachineState state = new MachineState(machine);
        double sum = 0;
        int labelled = 0;
        for (Row row : rows) {
            if (row.fresh) {
                state.restart();
            }
            state.step(row.values);
            if (row.labelled()) {
                labelled++;
                for (Activity activity : ACTIVITIES) {
                    sum += Math.abs(state.activation(activity) - row.label[activity.ordinal()]);
                }
            }
        }
        return sum / (STATES * Math.max(1, labelled));
    }
}
