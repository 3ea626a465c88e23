package org.strokewatch.learning.gffsm;

import io.jenetics.Genotype;
import io.jenetics.IntegerChromosome;
import io.jenetics.IntegerGene;
import io.jenetics.Mutator;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.engine.Limits;
import io.jenetics.util.RandomRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.detection.gffsm.Input;
import org.strokewatch.detection.gffsm.Memberships;
import org.strokewatch.detection.gffsm.Rule;

/**
 * Learns a single-winner machine over given partitions, a rule at a time (Villar et al. 2015, Fig. 5): each is the
 * antecedent that most lowers the error of its {@link Rivals}. It runs on the calling thread.
 */
final class Boosting {
    // Table 2. Generations and patience grow with each rule.
    private static final int MOST_RULES = 6;
    private static final int GENERATIONS = 300;
    private static final int PATIENCE = 100;
    private static final int MORE_PER_RULE = 10;
    private static final int POPULATION = 50;
    private static final int ELITE = 40;
    private static final double CROSSOVER = 1;
    private static final double MUTATION = 0.1;

    /** A gene that is mutated is drawn afresh, which changes a binary one half of the time. */
    private static final double REDRAWN = 2 * MUTATION;

    private static final double EVEN_SWAPS = 0.5;

    private record Antecedent(int from, int terms) {}

    private final List<Memberships> examples = new ArrayList<>();
    private final List<Rivals> byState;
    private final Map<Antecedent, Rivals> tried = new HashMap<>();
    private final Map<Integer, double[]> met = new HashMap<>();

    private Boosting(Lesson lesson, List<Input> inputs) {
        List<Lesson.Row> rows =
                lesson.rows().stream().filter(Lesson.Row::labelled).toList();
        for (Lesson.Row row : rows) {
            Memberships memberships = new Memberships(inputs, Inference.SINGLE_WINNER);
            memberships.measure(row.values);
            examples.add(memberships);
        }
        double[][] labels = rows.stream().map(row -> row.label).toArray(double[][]::new);
        byState = new ArrayList<>(Arrays.stream(Activity.values())
                .map(from -> new Rivals(from, labels))
                .toList());
    }

    /**
     * Learns up to six rules.
     *
     * @param genetic whether to find each by the paper's genetic search. There are only 1,029 antecedents, so to try
     *     them all is quicker, and sure to find the best.
     * @throws BadInputException if no rule helps
     */
    static FuzzyMachine learn(Lesson lesson, List<Input> inputs, boolean genetic, long seed) {
        List<Rule> rules =
                RandomRegistry.with(new SplittableRandom(seed), random -> new Boosting(lesson, inputs).rules(genetic));
        if (rules.isEmpty()) {
            throw new BadInputException("no rule tells the activities apart; check the labels, and record about 10 s"
                    + " each of resting (seated), standing and walking");
        }
        return new FuzzyMachine(Inference.SINGLE_WINNER, lesson.windowing(), inputs, rules);
    }

    private List<Rule> rules(boolean genetic) {
        for (int count = 0; count < MOST_RULES; count++) {
            Antecedent best = genetic ? evolved(count) : bestOfAll();
            if (gain(best) <= 0) {
                break;
            }
            byState.set(best.from(), with(best));
            tried.keySet().removeIf(antecedent -> antecedent.from() == best.from());
        }
        return byState.stream().flatMap(rivals -> rivals.rules().stream()).toList();
    }

    private Antecedent bestOfAll() {
        List<Antecedent> all = new ArrayList<>();
        for (int from = 0; from < byState.size(); from++) {
            // From the most general down, so that it wins a tie.
            for (int terms = (1 << Rule.BITS) - 1; terms > 0; terms--) {
                if (terms == Rule.spelledOut(terms)) {
                    all.add(new Antecedent(from, terms));
                }
            }
        }
        return Collections.max(all, Comparator.comparingDouble(this::gain));
    }

    private Antecedent evolved(int rulesSoFar) {
        Genotype<IntegerGene> form =
                Genotype.of(IntegerChromosome.of(0, byState.size()), IntegerChromosome.of(0, 2, Rule.BITS));
        return decode(Engine.builder((Genotype<IntegerGene> genes) -> gain(decode(genes)), form)
                .populationSize(POPULATION)
                .survivorsSize(ELITE)
                .survivorsSelector(new TruncationSelector<>())
                .offspringSelector(new TournamentSelector<>(2))
                .alterers(new UniformCrossover<>(CROSSOVER, EVEN_SWAPS), new Mutator<>(REDRAWN))
                .maximalPhenotypeAge(Long.MAX_VALUE)
                .executor(Runnable::run)
                .build()
                .stream()
                .limit(Limits.bySteadyFitness(PATIENCE + MORE_PER_RULE * rulesSoFar))
                .limit(GENERATIONS + (long) MORE_PER_RULE * rulesSoFar)
                .collect(EvolutionResult.toBestGenotype()));
    }

    private static Antecedent decode(Genotype<IntegerGene> genes) {
        int terms = IntStream.range(0, Rule.BITS)
                .map(bit -> genes.get(1).get(bit).intValue() << bit)
                .sum();
        return new Antecedent(genes.gene().intValue(), Rule.spelledOut(terms));
    }

    private double gain(Antecedent antecedent) {
        Rivals rivals = with(antecedent);
        return rivals.allChangeState() ? byState.get(antecedent.from()).error() - rivals.error() : 0;
    }

    private Rivals with(Antecedent antecedent) {
        return tried.computeIfAbsent(antecedent, key -> byState.get(key.from()).with(key.terms(), met(key.terms())));
    }

    private double[] met(int terms) {
        return met.computeIfAbsent(
                terms,
                key -> examples.stream()
                        .mapToDouble(example -> example.meet(key))
                        .toArray());
    }
}
