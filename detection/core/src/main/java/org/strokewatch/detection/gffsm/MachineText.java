package org.strokewatch.detection.gffsm;

import static org.strokewatch.detection.activity.ModelText.fields;
import static org.strokewatch.detection.activity.ModelText.named;
import static org.strokewatch.detection.activity.ModelText.number;
import static org.strokewatch.detection.gffsm.FuzzyMachine.INPUTS;

import java.util.ArrayList;
import java.util.List;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.BadLineException;
import org.strokewatch.detection.activity.ModelText;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.detection.feature.Windowing;

/** A machine as a profile stores it: the version, the window, a line for each input and a line for each rule. */
final class MachineText {
    private static final String HEADER = "fuzzy-machine 1";
    /** By the bits of an input's terms, less one. */
    private static final String[] TERMS = {"L--", "-M-", "LM-", "--H", "L-H", "-MH", "LMH"};

    private MachineText() {}

    static String of(FuzzyMachine machine) {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        text.append("window " + machine.windowing().length() + " "
                + machine.windowing().shift() + "\n");
        for (Input input : machine.inputs()) {
            text.append(input.feature() + " " + input.a() + " " + input.b() + " " + input.c() + " " + input.d() + "\n");
        }
        for (Rule rule : machine.rules()) {
            text.append(rule.from().label());
            for (int input = 0; input < INPUTS; input++) {
                text.append(' ').append(TERMS[Rule.termsOf(rule.terms(), input) - 1]);
            }
            text.append(" " + rule.to().label() + " " + rule.weight() + "\n");
        }
        return text.toString();
    }

    static FuzzyMachine parse(Inference inference, String text) {
        List<String> lines = ModelText.lines(text);
        if (lines.size() < 2 || !lines.get(0).equals(HEADER)) {
            throw new IllegalArgumentException("a machine must begin with \"" + HEADER + "\" and its window");
        }
        int at = 1;
        Windowing windowing;
        List<Input> inputs = new ArrayList<>();
        List<Rule> rules = new ArrayList<>();
        try {
            windowing = windowing(lines.get(at));
            while (++at < lines.size()) {
                if (inputs.size() < INPUTS) {
                    inputs.add(input(fields(lines.get(at), 5)));
                } else {
                    rules.add(rule(fields(lines.get(at), 6)));
                }
            }
        } catch (IllegalArgumentException e) {
            throw new BadLineException(at, String.valueOf(e.getMessage()));
        }
        return new FuzzyMachine(inference, windowing, inputs, rules);
    }

    private static Windowing windowing(String line) {
        if (!line.matches("window\\s+\\d{1,6}\\s+\\d{1,6}")) {
            throw new IllegalArgumentException("expected \"window LENGTH SHIFT\", not \"" + line + "\"");
        }
        String[] fields = fields(line, 3);
        return new Windowing(Integer.parseInt(fields[1]), Integer.parseInt(fields[2]));
    }

    private static Input input(String[] fields) {
        return new Input(
                Feature.named(fields[0]), number(fields[1]), number(fields[2]), number(fields[3]), number(fields[4]));
    }

    private static Rule rule(String[] fields) {
        int terms = Rule.terms(terms(fields[1]), terms(fields[2]), terms(fields[3]));
        return new Rule(activity(fields[0]), terms, activity(fields[4]), number(fields[5]));
    }

    private static int terms(String field) {
        return List.of(TERMS).indexOf(named(field, TERMS, term -> term)) + 1;
    }

    private static Activity activity(String field) {
        return named(field, Activity.values(), Activity::label);
    }
}
