package org.strokewatch.detection.gffsm;

import java.util.List;
import org.strokewatch.detection.activity.ActivityClassifier;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.Windowing;

/** One wrist's fuzzy finite state machine (Villar et al. 2015), whose states are the activities. */
public record FuzzyMachine(Inference inference, Windowing windowing, List<Input> inputs, List<Rule> rules)
        implements ActivityModel {
    public static final String METHOD = "gffsm";
    public static final String BOOSTED_METHOD = "boosted-gffsm";
    /** As in the paper. */
    public static final int INPUTS = 3;

    /** Each costs time at every window; learning gives 8 at most. */
    private static final int MOST_RULES = 100;

    public FuzzyMachine {
        inputs = List.copyOf(inputs);
        rules = List.copyOf(rules);
        if (inputs.size() != INPUTS || rules.isEmpty() || rules.size() > MOST_RULES) {
            throw new IllegalArgumentException("a machine has " + INPUTS + " inputs and 1 to " + MOST_RULES + " rules");
        }
    }

    /**
     * Reads what {@link #text} wrote.
     *
     * @throws IllegalArgumentException with the cause, if it is anything else
     */
    public static FuzzyMachine parse(Inference inference, String text) {
        return MachineText.parse(inference, text);
    }

    public List<Feature> features() {
        return inputs.stream().map(Input::feature).toList();
    }

    /** The inputs and rules as sentences, a line each. */
    public String prose() {
        return MachineProse.of(this);
    }

    @Override
    public String method() {
        return inference == Inference.BLENDED ? METHOD : BOOSTED_METHOD;
    }

    @Override
    public String text() {
        return MachineText.of(this);
    }

    @Override
    public ActivityClassifier classifier() {
        return new MachineClassifier(this);
    }
}
