package org.strokewatch.detection.gffsm;

import static org.strokewatch.detection.gffsm.Rule.ANY;
import static org.strokewatch.detection.gffsm.Rule.HIGH;
import static org.strokewatch.detection.gffsm.Rule.LOW;
import static org.strokewatch.detection.gffsm.Rule.MEDIUM;

import java.util.List;

/** How far one window's features meet each combination of terms. Each window overwrites the last. */
public final class Memberships {
    private final Input[] inputs;
    private final Inference inference;
    /** By input, then by terms. */
    private final double[][] degrees = new double[FuzzyMachine.INPUTS][ANY + 1];

    public Memberships(List<Input> inputs, Inference inference) {
        this.inputs = inputs.toArray(Input[]::new);
        this.inference = inference;
    }

    /** Takes a value for each input. */
    public void measure(double[] values) {
        for (int i = 0; i < inputs.length; i++) {
            double low = inputs[i].low(values[i]);
            double high = inputs[i].high(values[i]);
            double medium = 1 - low - high;
            double[] degree = degrees[i];
            degree[LOW] = low;
            degree[MEDIUM] = medium;
            degree[HIGH] = high;
            degree[LOW | MEDIUM] = inference.or(low, medium);
            degree[LOW | HIGH] = inference.or(low, high);
            degree[MEDIUM | HIGH] = inference.or(medium, high);
            degree[ANY] = 1;
        }
    }

    /** From 0 to 1: how far all inputs meet a {@link Rule}'s terms. */
    public double meet(int terms) {
        return Math.min(
                degrees[0][Rule.termsOf(terms, 0)],
                Math.min(degrees[1][Rule.termsOf(terms, 1)], degrees[2][Rule.termsOf(terms, 2)]));
    }
}
