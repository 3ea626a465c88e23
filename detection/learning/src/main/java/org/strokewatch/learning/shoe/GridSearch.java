package org.strokewatch.learning.shoe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.strokewatch.learning.shoe.Kernel.Setting;

/**
 * Finds the best point of a kernel's grid by cross-validation within the training examples; the paper does not say on
 * what it scored its grid. Of equals the smoothest wins. The products of the vectors are taken once and handed to
 * LIBSVM as a precomputed kernel, so their length costs nothing at each point.
 */
final class GridSearch {
    private static final int FOLDS = 3;
    /** The cost is quadratic, so more are thinned, every class alike. The paper trained on 395. */
    private static final int MOST_EXAMPLES = 600;

    private final Kernel kernel;
    private final List<Example> examples;
    private final int[] folds;
    private final double[][] products;
    private final Runnable step;

    private record Score(Setting setting, long right) {}

    private GridSearch(Kernel kernel, List<Example> examples, Scaling scaling, Runnable step) {
        this.kernel = kernel;
        this.step = step;
        this.examples = examples;
        folds = folds(examples);
        double[][] vectors =
                examples.stream().map(one -> scaling.scaled(one.vector())).toArray(double[][]::new);
        products = new double[vectors.length][vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = product(vectors[i], vectors[j]);
                products[j][i] = products[i][j];
            }
        }
    }

    /** How many machines a search trains. */
    static int trials(Kernel kernel) {
        return FOLDS * kernel.costs().size() * kernel.gammas().size();
    }

    /** Uses all cores, and calls the step after each trial. The seed deals the folds. */
    static Setting best(Kernel kernel, List<Example> training, Scaling scaling, long seed, Runnable step) {
        double share = Math.min(1, (double) MOST_EXAMPLES / training.size());
        List<Example> examples = Example.byActivity(Example.shuffled(training, new Random(seed))).stream()
                .flatMap(some -> some.stream().limit(Math.max(FOLDS, Math.round(share * some.size()))))
                .toList();
        GridSearch search = new GridSearch(kernel, examples, scaling, step);
        return kernel.gammas().parallelStream()
                .flatMap(gamma -> search.scores(gamma).stream())
                .min(Comparator.comparingLong((Score score) -> -score.right())
                        .thenComparingDouble(score -> score.setting().cost())
                        .thenComparingDouble(score -> score.setting().gamma()))
                .orElseThrow()
                .setting();
    }

    /**
     * A model of several wearers is meant for a new one, so whole wearers are held out if each shows every class.
     * Otherwise the examples, which are in order of class, are dealt round.
     */
    private static int[] folds(List<Example> examples) {
        int classes = Example.byActivity(examples).size();
        List<List<Example>> groups = Example.byWearer(examples);
        boolean byWearer = groups.size() >= FOLDS
                && groups.stream().allMatch(some -> Example.byActivity(some).size() == classes);
        List<String> wearers = groups.stream().map(some -> some.get(0).wearer()).toList();
        return IntStream.range(0, examples.size())
                .map(i -> (byWearer ? wearers.indexOf(examples.get(i).wearer()) : i) % FOLDS)
                .toArray();
    }

    private List<Score> scores(double gamma) {
        List<long[]> byFold = IntStream.range(0, FOLDS)
                .parallel()
                .mapToObj(fold -> rightByCost(gamma, fold))
                .toList();
        List<Score> scores = new ArrayList<>();
        for (double cost : kernel.costs()) {
            int place = scores.size();
            long right = byFold.stream().mapToLong(counts -> counts[place]).sum();
            scores.add(new Score(new Setting(kernel, cost, gamma), right));
        }
        return scores;
    }

    private long[] rightByCost(double gamma, int fold) {
        int[] taught =
                IntStream.range(0, folds.length).filter(i -> folds[i] != fold).toArray();
        int[] held =
                IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray();
        List<Example> teachers = Arrays.stream(taught).mapToObj(examples::get).toList();
        svm_node[][] taughtRows = kernelRows(taught, taught, gamma);
        svm_node[][] heldRows = kernelRows(held, taught, gamma);
        return kernel.costs().stream()
                .mapToLong(cost -> {
                    svm_parameter parameters = Svm.parameters(new Setting(kernel, cost, gamma));
                    parameters.kernel_type = svm_parameter.PRECOMPUTED;
                    svm_model model = Svm.train(taughtRows, teachers, parameters);
                    step.run();
                    return IntStream.range(0, held.length)
                            .filter(i -> Svm.predict(model, heldRows[i])
                                    == examples.get(held[i]).activity())
                            .count();
                })
                .toArray();
    }

    /** As LIBSVM wants them: the row's number from 1, then its kernel with each example that is taught. */
    private svm_node[][] kernelRows(int[] some, int[] taught, double gamma) {
        svm_node[][] rows = new svm_node[some.length][];
        double[] values = new double[taught.length + 1];
        for (int row = 0; row < some.length; row++) {
            values[0] = row + 1;
            for (int column = 0; column < taught.length; column++) {
                values[column + 1] = kernelOf(some[row], taught[column], gamma);
            }
            rows[row] = Svm.row(values);
        }
        return rows;
    }

    private double kernelOf(int i, int j, double gamma) {
        return kernel == Kernel.LINEAR
                ? products[i][j]
                : Math.exp(-gamma * (products[i][i] + products[j][j] - 2 * products[i][j]));
    }

    private static double product(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
