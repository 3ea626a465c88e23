package org.strokewatch.detection.gffsm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A machine in sentences. */
final class MachineProse {
    /** By the bits of an input's terms, less one. */
    private static final String[] TERMS = {"low", "medium", "low or medium", "high", "low or high", "medium or high"};

    private MachineProse() {}

    static String of(FuzzyMachine machine) {
        StringBuilder text = new StringBuilder();
        for (Input input : machine.inputs()) {
            text.append(format(
                    "%s is low up to %.3g, medium from %.3g to %.3g, and high from %.3g.\n",
                    input.feature(), input.a(), input.b(), input.c(), input.d()));
        }
        boolean blended = machine.inference() == Inference.BLENDED;
        for (Rule rule : machine.rules()) {
            List<String> conditions = new ArrayList<>(List.of(rule.from().label()));
            for (int input = 0; input < FuzzyMachine.INPUTS; input++) {
                int terms = Rule.termsOf(rule.terms(), input);
                if (terms != Rule.ANY) {
                    conditions.add(machine.inputs().get(input).feature() + " is " + TERMS[terms - 1]);
                }
            }
            String weight = blended && rule.weight() == 1 ? "" : format(" (weight %.2f)", rule.weight());
            text.append(format(
                    "IF %s THEN %s%s\n",
                    String.join(" AND ", conditions), rule.to().label(), weight));
        }
        return text
                + (blended
                        ? "The rules that fire are blended. If none does, the state stays.\n"
                        : "The rule that fires most wins. If none passes " + Inference.STAYING
                                + ", the state stays.\n");
    }

    private static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }
}
