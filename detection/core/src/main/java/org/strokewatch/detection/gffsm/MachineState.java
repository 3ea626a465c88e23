package org.strokewatch.detection.gffsm;

import java.util.Arrays;
import org.strokewatch.detection.Activity;

/**
 * A {@link FuzzyMachine} as it runs: an activation for each activity, which add up to 1. Learning and classifying both
 * step it here. It starts at rest. For one thread; a step allocates nothing.
 */
public final class MachineState {
    private static final int STATES = Activity.values().length;
    /** Less firing than this is rounding, or an activation on its way to the slow subnormal numbers. */
    private static final double LEAST_FIRING = 1e-9;

    private final Rule[] rules;
    private final Inference inference;
    private final Memberships memberships;
    private final double[] activations = new double[STATES];
    private final double[] firings = new double[STATES];

    public MachineState(FuzzyMachine machine) {
        rules = machine.rules().toArray(Rule[]::new);
        inference = machine.inference();
        memberships = new Memberships(machine.inputs(), inference);
        restart();
    }

    public void restart() {
        become(Activity.RESTING);
    }

    /** Takes the next window's value of each input. */
    public void step(double[] values) {
        memberships.measure(values);
        if (inference == Inference.BLENDED) {
            blend();
        } else {
            followWinner();
        }
    }

    public double activation(Activity activity) {
        return activations[activity.ordinal()];
    }

    private void blend() {
        Arrays.fill(firings, 0);
        double total = 0;
        for (Rule rule : rules) {
            double firing = firing(rule);
            if (firing > LEAST_FIRING) {
                firings[rule.to().ordinal()] += firing;
                total += firing;
            }
        }
        for (int state = 0; total > 0 && state < STATES; state++) {
            activations[state] = firings[state] / total;
        }
    }

    private void followWinner() {
        Rule winner = null;
        double most = Inference.STAYING;
        for (Rule rule : rules) {
            double firing = firing(rule);
            if (firing > most) {
                most = firing;
                winner = rule;
            }
        }
        if (winner != null) {
            become(winner.to());
        }
    }

    private double firing(Rule rule) {
        double activation = activation(rule.from());
        return activation == 0 ? 0 : rule.weight() * Math.min(activation, memberships.meet(rule.terms()));
    }

    private void become(Activity activity) {
        Arrays.fill(activations, 0);
        activations[activity.ordinal()] = 1;
    }
}
