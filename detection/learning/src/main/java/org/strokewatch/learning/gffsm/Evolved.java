package org.strokewatch.learning.gffsm;

import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;

/** What a {@link Search} found, from which either kind of machine comes. Immutable. */
public final class Evolved {
    private final Lesson lesson;
    private final FuzzyMachine machine;
    private final boolean boostsGenetically;
    private final long seed;

    Evolved(Lesson lesson, FuzzyMachine machine, boolean boostsGenetically, long seed) {
        this.lesson = lesson;
        this.machine = machine;
        this.boostsGenetically = boostsGenetically;
        this.seed = seed;
    }

    /**
     * The machine as it evolved, or for {@link Inference#SINGLE_WINNER} its partitions with rules that are boosted now.
     *
     * @throws BadInputException if boosting finds no rule
     */
    public FuzzyMachine machine(Inference inference) {
        return inference == Inference.BLENDED
                ? machine
                : Boosting.learn(lesson, machine.inputs(), boostsGenetically, seed);
    }
}
