package org.strokewatch.learning.gffsm;

import static org.strokewatch.learning.gffsm.FuzzyLabels.STATES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.detection.gffsm.Rule;

/**
 * The boosted rules that leave one state, fitted together by the paper's AddOneRule (Villar et al. 2015, Fig. 6). Rules
 * of different states never compete, so each state is fitted apart. Every labelled window is an example for each: were
 * the machine in this state, it should go to the window's label. Immutable.
 */
final class Rivals {
    /** Labels from 0 to 1 become targets from minus this to this, as in LogitBoost. */
    private static final double CERTAIN = 2;
    // Table 2.
    private static final double ALPHA = 0.75;
    private static final int MOST_ITERATIONS = 4;
    /** The paper gives no figure. */
    private static final double EPSILON = 1e-3;

    /** An antecedent: its terms, how far each example meets them, and its score for each activity. */
    private static final class Rival {
        final int terms;
        final double[] met;
        final double[] scores;

        Rival(int terms, double[] met, double[] scores) {
            this.terms = terms;
            this.met = met;
            this.scores = scores.clone();
        }

        Activity consequent() {
            int best = 0;
            for (int state = 1; state < STATES; state++) {
                best = scores[state] > scores[best] ? state : best;
            }
            return Activity.values()[best];
        }

        double weight() {
            return scores[consequent().ordinal()] / CERTAIN;
        }
    }

    private final Activity from;
    private final double[][] labels;
    private final List<Rival> rivals;
    private final double error;

    /** No rules yet, given each example's fuzzy label. */
    Rivals(Activity from, double[][] labels) {
        this(from, labels, List.of());
    }

    private Rivals(Activity from, double[][] labels, List<Rival> rivals) {
        this.from = from;
        this.labels = labels;
        this.rivals = rivals;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (refit() < EPSILON) {
                break;
            }
        }
        error = squaredError();
    }

    /** These and one more, which starts out certain: it wins what it can, and the fit then takes back the excess. */
    Rivals with(int terms, double[] met) {
        List<Rival> more = new ArrayList<>();
        rivals.forEach(rival -> more.add(new Rival(rival.terms, rival.met, rival.scores)));
        double[] scores = new double[STATES];
        Arrays.fill(scores, CERTAIN);
        more.add(new Rival(terms, met, scores));
        return new Rivals(from, labels, more);
    }

    double error() {
        return error;
    }

    /** Whether each rule changes the state, and can beat staying. */
    boolean allChangeState() {
        return rivals.stream().allMatch(rival -> rival.consequent() != from && rival.weight() > Inference.STAYING);
    }

    /** Each keeps only its best activity. */
    List<Rule> rules() {
        return rivals.stream()
                .map(rival -> new Rule(from, rival.terms, rival.consequent(), Genome.rounded(rival.weight())))
                .toList();
    }

    /** One damped step of least squares. An example has one winner, so the matrix to invert is diagonal. */
    private double refit() {
        double[] weights = weights();
        double[][] products = new double[rivals.size()][STATES];
        double[] squares = new double[rivals.size()];
        for (int example = 0; example < labels.length; example++) {
            int winner = winner(example, weights);
            if (winner >= 0) {
                double met = rivals.get(winner).met[example];
                squares[winner] += met * met;
                for (int state = 0; state < STATES; state++) {
                    products[winner][state] += met * target(example, state);
                }
            }
        }
        double change = 0;
        for (int i = 0; i < squares.length; i++) {
            double[] scores = rivals.get(i).scores;
            for (int state = 0; state < STATES; state++) {
                double step = ALPHA * ((squares[i] == 0 ? 0 : products[i][state] / squares[i]) - scores[state]);
                scores[state] += step;
                change += step * step;
            }
        }
        return Math.sqrt(change);
    }

    private double squaredError() {
        double[] weights = weights();
        double sum = 0;
        for (int example = 0; example < labels.length; example++) {
            int winner = winner(example, weights);
            for (int state = 0; state < STATES; state++) {
                double output = winner < 0
                        ? Inference.STAYING * (state == from.ordinal() ? CERTAIN : -CERTAIN)
                        : rivals.get(winner).met[example] * rivals.get(winner).scores[state];
                double miss = target(example, state) - output;
                sum += miss * miss;
            }
        }
        return sum;
    }

    private double[] weights() {
        return rivals.stream().mapToDouble(Rival::weight).toArray();
    }

    /** Negative where staying wins. */
    private int winner(int example, double[] weights) {
        int winner = -1;
        double most = Inference.STAYING;
        for (int i = 0; i < weights.length; i++) {
            double firing = weights[i] * rivals.get(i).met[example];
            if (firing > most) {
                most = firing;
                winner = i;
            }
        }
        return winner;
    }

    private double target(int example, int state) {
        return CERTAIN * (2 * labels[example][state] - 1);
    }
}
