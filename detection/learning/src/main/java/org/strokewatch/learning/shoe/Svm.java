package org.strokewatch.learning.shoe;

import java.util.Arrays;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.strokewatch.learning.shoe.Kernel.Setting;

/** The way to LIBSVM's one-against-one classifier. Training draws no random numbers, and any thread may do it. */
final class Svm {
    /** LIBSVM's default. */
    private static final double TOLERANCE = 1e-3;
    /** It holds the whole kernel of the largest training set. */
    private static final double CACHE_MB = 64;

    static {
        svm.svm_set_print_string_function(text -> {});
    }

    private Svm() {}

    static svm_parameter parameters(Setting setting) {
        svm_parameter parameters = new svm_parameter();
        parameters.svm_type = svm_parameter.C_SVC;
        parameters.kernel_type = setting.kernel() == Kernel.LINEAR ? svm_parameter.LINEAR : svm_parameter.RBF;
        parameters.C = setting.cost();
        parameters.gamma = setting.gamma();
        parameters.eps = TOLERANCE;
        parameters.cache_size = CACHE_MB;
        parameters.shrinking = 1;
        return parameters;
    }

    /** Learns the examples' activities from a row for each. */
    static svm_model train(svm_node[][] rows, List<Example> examples, svm_parameter parameters) {
        svm_problem problem = new svm_problem();
        problem.l = rows.length;
        problem.x = rows;
        problem.y = examples.stream().mapToDouble(Example::activity).toArray();
        return svm.svm_train(problem, parameters);
    }

    static int predict(svm_model model, svm_node[] row) {
        return (int) svm.svm_predict(model, row);
    }

    static svm_node[] row(double[] values) {
        svm_node[] row = new svm_node[values.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = new svm_node();
            row[i].index = i;
            row[i].value = values[i];
        }
        return row;
    }

    static double[] values(svm_node[] row) {
        return Arrays.stream(row).mapToDouble(node -> node.value).toArray();
    }
}
