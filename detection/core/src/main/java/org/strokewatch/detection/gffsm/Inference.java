package org.strokewatch.detection.gffsm;

/** How a machine's rules decide its next state. Under both, AND is the minimum. */
public enum Inference {
    /**
     * The state is fuzzy. Each activity gets its rules' share of all the firing, and if no rule fires nothing changes.
     * OR is the sum, so that "low or medium" has no dip between the two.
     */
    BLENDED,
    /**
     * The state is one activity. The rule that fires most moves it, if that is more than {@link #STAYING}. OR is the
     * maximum.
     */
    SINGLE_WINNER;

    /** Boosting learns only changes of state, so without this rival the faintest firing would make one. */
    public static final double STAYING = 0.5;

    double or(double one, double other) {
        return this == BLENDED ? one + other : Math.max(one, other);
    }
}
