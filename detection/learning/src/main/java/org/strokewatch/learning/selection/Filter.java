package org.strokewatch.learning.selection;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.FeatureTable;

/** The first stage of feature selection in Villar et al. 2015: it ranks the whole space without learning a model. */
public enum Filter {
    /** By how much each feature tells of the label. */
    ICC,
    /** By the votes of the principal components. It does not look at the labels. */
    PCA;

    /** How many features the paper hands to the {@link Wrapper}. */
    public static final int KEPT = 20;

    /**
     * The best few features, best first; equals keep the tables' order. Uses all cores.
     *
     * @param runs tables of the same features; empty ones are passed over
     */
    public List<Feature> best(List<FeatureTable> runs, int count) {
        List<FeatureTable> filled = runs.stream().filter(run -> run.rows() > 0).toList();
        if (filled.isEmpty()) {
            throw new IllegalArgumentException("no run is as long as a window");
        }
        List<Feature> features = filled.get(0).features();
        double[] scores = this == ICC ? information(filled, features) : votes(filled, features);
        return IntStream.range(0, features.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .limit(count)
                .map(features::get)
                .toList();
    }

    private static double[] information(List<FeatureTable> runs, List<Feature> features) {
        int[] labels = runs.stream()
                .flatMap(run -> IntStream.range(0, run.rows()).mapToObj(run::label))
                .flatMapToInt(label -> label == null ? IntStream.empty() : IntStream.of(label.ordinal()))
                .toArray();
        return features.parallelStream()
                .mapToDouble(feature -> InformationCorrelation.of(labelledValues(runs, feature), labels))
                .toArray();
    }

    private static double[] labelledValues(List<FeatureTable> runs, Feature feature) {
        return runs.stream()
                .flatMapToDouble(run -> {
                    double[] column = run.column(feature);
                    return IntStream.range(0, run.rows())
                            .filter(row -> run.label(row) != null)
                            .mapToDouble(row -> column[row]);
                })
                .toArray();
    }

    private static double[] votes(List<FeatureTable> runs, List<Feature> features) {
        return PcaVoting.votes(runs.stream()
                .map(run -> features.stream().map(run::column).toArray(double[][]::new))
                .toList());
    }
}
