package org.strokewatch.learning.selection;

import io.jenetics.AltererResult;
import io.jenetics.Genotype;
import io.jenetics.IntegerChromosome;
import io.jenetics.IntegerGene;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.SinglePointCrossover;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.learning.AllCores;

/**
 * The second stage of feature selection in Villar et al. 2015: a steady-state genetic search for the three features
 * with which a model errs least. Each step replaces the worst third of the population with children.
 *
 * <p>Nearly all the cost is in learning a model for each subset. That is done once a subset, on all cores, while the
 * search itself stays on the calling thread; so a seed gives the same choice on any machine.
 */
public final class Wrapper {
    /** The inputs of the fuzzy state machine. */
    public static final int CHOSEN = 3;

    // The paper's, from its experiments.
    private static final double CROSSOVER = 0.8;
    private static final double MUTATION = 0.02;

    /** A child for each core of a Raspberry Pi. */
    private static final int FEWEST_CHILDREN = 4;

    /**
     * How long to search. It ends at whichever limit comes first.
     *
     * @param generations each breeds as many children as there are individuals
     * @param mostSubsets how many models may be learned
     */
    public record Budget(int population, int generations, int mostSubsets) {

        public static final Budget PAPER = new Budget(26, 30, Integer.MAX_VALUE);

        public Budget {
            if (population <= FEWEST_CHILDREN || generations < 1 || mostSubsets < 1) {
                throw new IllegalArgumentException(
                        "a search needs over " + FEWEST_CHILDREN + " individuals, a generation and a subset");
            }
        }
    }

    /** The best subset found, in the candidates' order, and its error. */
    public record Choice(List<Feature> features, double error, int subsetsTried) {}

    private final List<Feature> candidates;
    private final ToDoubleFunction<List<Feature>> error;
    private final Budget budget;
    private final Map<List<Feature>, Double> errors = new LinkedHashMap<>();

    private Wrapper(List<Feature> candidates, ToDoubleFunction<List<Feature>> error, Budget budget) {
        this.candidates = candidates;
        this.error = error;
        this.budget = budget;
    }

    /**
     * Searches for the subset with the least error.
     *
     * @param candidates best first, as a {@link Filter} gives them; the first three are always tried together
     * @param error called from several threads at once; it must depend on the subset alone
     * @param progress told the share that is done, from 0 to 1, on the calling thread
     */
    public static Choice select(
            List<Feature> candidates,
            ToDoubleFunction<List<Feature>> error,
            Budget budget,
            long seed,
            DoubleConsumer progress)
            throws InterruptedException {
        List<Feature> distinct = candidates.stream().distinct().toList();
        if (distinct.size() < CHOSEN) {
            throw new IllegalArgumentException("there must be " + CHOSEN + " candidates or more, not " + distinct);
        }
        try {
            return RandomRegistry.with(
                    new SplittableRandom(seed), random -> new Wrapper(distinct, error, budget).search(progress));
        } catch (CancellationException e) {
            if (e.getCause() instanceof InterruptedException interruption) {
                throw interruption;
            }
            throw e;
        }
    }

    private Choice search(DoubleConsumer progress) {
        int children = Math.max(FEWEST_CHILDREN, budget.population() / 3);
        Engine<IntegerGene, Double> engine = new Engine.Builder<>(this::evaluate, dealt(0))
                .minimizing()
                .populationSize(budget.population())
                .offspringSize(children)
                .offspringSelector(new TournamentSelector<>(2))
                .survivorsSelector(new TruncationSelector<>())
                .alterers(new SinglePointCrossover<>(CROSSOVER), new Mutator<>(MUTATION), this::varyRepeats)
                .maximalPhenotypeAge(Long.MAX_VALUE)
                .executor(Runnable::run)
                .build();
        EvolutionStart<IntegerGene, Double> state = EvolutionStart.of(founders(), 1);
        double steps = Math.ceil((double) budget.generations() * budget.population() / children);
        double done = 0;
        for (int step = 1; done < 1; step++) {
            state = engine.evolve(state).toEvolutionStart();
            done = Math.max(step / steps, (double) errors.size() / budget.mostSubsets());
            progress.accept(done);
        }
        Map.Entry<List<Feature>, Double> best = Collections.min(errors.entrySet(), Map.Entry.comparingByValue());
        return new Choice(best.getKey(), best.getValue(), errors.size());
    }

    /** The candidates are dealt out in threes, so that each is tried; any further individuals are random. */
    private ISeq<Phenotype<IntegerGene, Double>> founders() {
        return IntStream.range(0, budget.population())
                .mapToObj(i -> i * CHOSEN < candidates.size() ? dealt(i * CHOSEN) : dealt(0).newInstance())
                .map(genotype -> Phenotype.<IntegerGene, Double>of(genotype, 1))
                .collect(ISeq.toISeq());
    }

    private Genotype<IntegerGene> dealt(int first) {
        return Genotype.of(IntegerChromosome.of(IntStream.range(first, first + CHOSEN)
                .mapToObj(i -> IntegerGene.of(i % candidates.size(), 0, candidates.size()))
                .toList()));
    }

    /**
     * A child that repeats an earlier subset has one feature drawn afresh. The paper has no such step, but with three
     * genes and its rate of mutation the population soon holds nothing but copies.
     */
    private AltererResult<IntegerGene, Double> varyRepeats(Seq<Phenotype<IntegerGene, Double>> children, long step) {
        return new AltererResult<>(
                children.map(child -> errors.containsKey(subset(child)) ? varied(child, step) : child)
                        .asISeq());
    }

    private static Phenotype<IntegerGene, Double> varied(Phenotype<IntegerGene, Double> child, long step) {
        IntegerGene[] genes = child.genotype().chromosome().stream().toArray(IntegerGene[]::new);
        int place = RandomRegistry.random().nextInt(CHOSEN);
        genes[place] = genes[place].newInstance();
        return Phenotype.of(Genotype.of(IntegerChromosome.of(genes)), step);
    }

    /** A gene that repeats another stands for the next candidate that is free. */
    private List<Feature> subset(Phenotype<IntegerGene, Double> individual) {
        BitSet chosen = new BitSet();
        for (IntegerGene gene : individual.genotype().chromosome()) {
            int free = chosen.nextClearBit(gene.intValue());
            chosen.set(free < candidates.size() ? free : chosen.nextClearBit(0));
        }
        return chosen.stream().mapToObj(candidates::get).toList();
    }

    /** Subsets past the budget are not learned, and count as the worst. */
    private ISeq<Phenotype<IntegerGene, Double>> evaluate(Seq<Phenotype<IntegerGene, Double>> population) {
        List<List<Feature>> untried = population.stream()
                .map(this::subset)
                .distinct()
                .filter(subset -> !errors.containsKey(subset))
                .limit(budget.mostSubsets() - errors.size())
                .toList();
        try {
            List<Double> found = AllCores.map(untried, error::applyAsDouble);
            for (int i = 0; i < untried.size(); i++) {
                errors.put(untried.get(i), found.get(i));
            }
        } catch (InterruptedException e) {
            CancellationException cancelled = new CancellationException();
            cancelled.initCause(e);
            throw cancelled;
        }
        return population
                .map(one -> one.withFitness(errors.getOrDefault(subset(one), Double.POSITIVE_INFINITY)))
                .asISeq();
    }
}
