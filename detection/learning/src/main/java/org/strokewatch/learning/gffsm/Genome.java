package org.strokewatch.learning.gffsm;

import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.STANDING;
import static org.strokewatch.detection.Activity.WALKING;
import static org.strokewatch.detection.gffsm.FuzzyMachine.INPUTS;

import io.jenetics.Chromosome;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.detection.gffsm.Input;
import org.strokewatch.detection.gffsm.Rule;

/**
 * A whole machine as one chromosome: 72 binary genes for the terms of the 8 rules, then 12 real ones for the corners of
 * the partitions, as shares of each feature's range in the lesson. Jenetics wants one type of gene, so all run from 0
 * to 1 and a binary one is set in the upper half.
 */
final class Genome {
    record Transition(Activity from, Activity to) {}

    /** All but walking to resting: one stops before sitting down. The paper's figure is not in its extracted text. */
    static final List<Transition> TRANSITIONS = List.of(
            new Transition(RESTING, RESTING),
            new Transition(RESTING, STANDING),
            new Transition(RESTING, WALKING),
            new Transition(STANDING, RESTING),
            new Transition(STANDING, STANDING),
            new Transition(STANDING, WALKING),
            new Transition(WALKING, STANDING),
            new Transition(WALKING, WALKING));

    static final int RULE_GENES = TRANSITIONS.size() * Rule.BITS;

    private static final int CORNERS = 4;
    private static final int GENES = RULE_GENES + INPUTS * CORNERS;
    private static final double CLEAR = 0.25;
    private static final double SET = 0.75;
    /** Finer than any sensor, and short enough to read in a profile. */
    private static final MathContext STORED = new MathContext(5);

    private final Lesson lesson;
    private final List<DoubleSummaryStatistics> ranges;

    Genome(Lesson lesson) {
        this.lesson = lesson;
        ranges = IntStream.range(0, INPUTS)
                .mapToObj(input -> lesson.values(input).summaryStatistics())
                .toList();
    }

    static Genotype<DoubleGene> random() {
        return Genotype.of(DoubleChromosome.of(0, 1, GENES));
    }

    /** A gene as near to this value as its bounds allow. */
    static DoubleGene gene(double value) {
        return DoubleGene.of(Math.max(0, Math.min(Math.nextDown(1.0), value)), 0, 1);
    }

    static DoubleGene flipped(DoubleGene gene) {
        return gene(isSet(gene) ? CLEAR : SET);
    }

    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(STORED).doubleValue();
    }

    /** The machine must have a rule for each of the {@link #TRANSITIONS}, in order. */
    Genotype<DoubleGene> encode(FuzzyMachine machine) {
        List<DoubleGene> genes = new ArrayList<>();
        for (Rule rule : machine.rules()) {
            for (int bit = 0; bit < Rule.BITS; bit++) {
                genes.add(gene((rule.terms() >> bit & 1) == 1 ? SET : CLEAR));
            }
        }
        for (int i = 0; i < INPUTS; i++) {
            Input input = machine.inputs().get(i);
            for (double corner : new double[] {input.a(), input.b(), input.c(), input.d()}) {
                genes.add(gene(width(i) == 0 ? 0 : (corner - ranges.get(i).getMin()) / width(i)));
            }
        }
        return Genotype.of(DoubleChromosome.of(genes));
    }

    FuzzyMachine decode(Genotype<DoubleGene> genotype) {
        Chromosome<DoubleGene> genes = genotype.chromosome();
        int at = 0;
        List<Rule> rules = new ArrayList<>();
        for (Transition transition : TRANSITIONS) {
            int terms = 0;
            for (int bit = 0; bit < Rule.BITS; bit++) {
                terms |= isSet(genes.get(at++)) ? 1 << bit : 0;
            }
            rules.add(new Rule(transition.from(), terms, transition.to(), 1));
        }
        List<Input> inputs = new ArrayList<>();
        double[] corners = new double[CORNERS];
        for (int i = 0; i < INPUTS; i++) {
            for (int corner = 0; corner < CORNERS; corner++) {
                corners[corner] =
                        ranges.get(i).getMin() + width(i) * genes.get(at++).doubleValue();
            }
            Arrays.sort(corners);
            inputs.add(new Input(lesson.features().get(i), corners[0], corners[1], corners[2], corners[3]));
        }
        return new FuzzyMachine(Inference.BLENDED, lesson.windowing(), inputs, rules);
    }

    /** The machine with corners of few digits. */
    static FuzzyMachine tidied(FuzzyMachine machine) {
        List<Input> inputs = machine.inputs().stream()
                .map(in -> new Input(in.feature(), rounded(in.a()), rounded(in.b()), rounded(in.c()), rounded(in.d())))
                .toList();
        return new FuzzyMachine(machine.inference(), machine.windowing(), inputs, machine.rules());
    }

    private double width(int input) {
        return ranges.get(input).getMax() - ranges.get(input).getMin();
    }

    private static boolean isSet(DoubleGene gene) {
        return gene.doubleValue() >= (CLEAR + SET) / 2;
    }
}
