package org.strokewatch.learning.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;

/**
 * The approval voting of Villar et al. 2015. One ballot is the mean of a poll of each run, the other is a poll of all
 * the runs joined, and they count alike. A run is given as columns: for each feature, its values.
 */
final class PcaVoting {
    /** The components that together explain this share of the variance may vote. */
    private static final double REPRESENTATION = 0.95;
    /** A feature that varies less is constant, and must not have its rounding errors scaled up. */
    private static final double LEAST_DEVIATION = 1e-9;

    private PcaVoting() {}

    /** Each feature's votes. */
    static double[] votes(List<double[][]> runs) {
        if (runs.size() == 1) {
            return poll(runs.get(0));
        }
        List<double[][]> electorates = new ArrayList<>(runs);
        electorates.add(joined(runs));
        List<double[]> polls = electorates.parallelStream().map(PcaVoting::poll).toList();
        double[] votes = polls.get(runs.size());
        for (int feature = 0; feature < votes.length; feature++) {
            for (double[] poll : polls.subList(0, runs.size())) {
                votes[feature] += poll[feature] / runs.size();
            }
            votes[feature] /= 2;
        }
        return votes;
    }

    /**
     * Of M components, the one in place p gives each feature (M - p + 1) / M, times the share of variance that it
     * explains, times the size of its loading. By rank alone, as one of the two papers has it, all features would tie.
     */
    private static double[] poll(double[][] columns) {
        RealMatrix scores = new Array2DRowRealMatrix(
                Arrays.stream(columns).map(PcaVoting::standardised).toArray(double[][]::new), false);
        // The matrix is symmetric and singular; its singular vectors are the components, in order.
        SingularValueDecomposition components = new SingularValueDecomposition(scores.multiplyTransposed(scores));
        double[] variances = components.getSingularValues();
        double total = StatUtils.sum(variances);
        int voters = 0;
        for (double explained = 0; explained < REPRESENTATION * total; voters++) {
            explained += variances[voters];
        }
        double[] votes = new double[columns.length];
        for (int component = 0; component < voters; component++) {
            double weight = (double) (voters - component) / voters * variances[component] / total;
            double[] loadings = components.getU().getColumn(component);
            for (int feature = 0; feature < votes.length; feature++) {
                votes[feature] += weight * Math.abs(loadings[feature]);
            }
        }
        return votes;
    }

    private static double[] standardised(double[] column) {
        double mean = StatUtils.mean(column);
        double deviation = Math.sqrt(StatUtils.populationVariance(column, mean));
        return Arrays.stream(column)
                .map(value -> deviation < LEAST_DEVIATION ? 0 : (value - mean) / deviation)
                .toArray();
    }

    private static double[][] joined(List<double[][]> runs) {
        double[][] joined = new double[runs.get(0).length][];
        Arrays.setAll(
                joined,
                feature -> runs.stream()
                        .flatMapToDouble(run -> Arrays.stream(run[feature]))
                        .toArray());
        return joined;
    }
}
