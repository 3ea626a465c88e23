package org.strokewatch.learning.gffsm;

import static org.strokewatch.learning.gffsm.Genome.RULE_GENES;

import io.jenetics.Chromosome;
import io.jenetics.Crossover;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.Mutator;
import io.jenetics.MutatorResult;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.engine.Limits;
import io.jenetics.util.MSeq;
import io.jenetics.util.RandomRegistry;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Rule;

/**
 * Evolves whole machines, rules and partitions together (Villar et al. 2015, 3.2.1): binary tournaments, and each
 * generation replaces the last but for its best. It runs on the calling thread, and a seed always gives one machine.
 *
 * @param patience the generations without progress that end the search
 * @param goodEnough an error that ends it
 * @param acrossRules whether a crossover may take genes of several rules
 */
record Pittsburgh(int generations, int population, int patience, double goodEnough, boolean acrossRules) {
    /** Table 2. */
    static final Pittsburgh A = new Pittsburgh(200, 100, 50, 0, false);
    /** Table 2, for the g and w variants. */
    static final Pittsburgh G = new Pittsburgh(300, 100, 50, 0, true);
    /** Section 4.4, within the wrapper. */
    static final Pittsburgh RELAXED = new Pittsburgh(50, 76, 25, 0.02, true);
    /** Enough to improve on a first guess. */
    static final Pittsburgh QUICK = new Pittsburgh(40, 30, 15, 0, true);

    // Table 2.
    private static final double CROSSOVER = 0.8;
    private static final double MUTATION = 0.02;
    private static final double BLX_ALPHA = 0.3;

    /**
     * The best machine found.
     *
     * @param founders join a first generation that is otherwise random
     * @param progress told the share of the generations that is done
     */
    FuzzyMachine evolve(Lesson lesson, List<FuzzyMachine> founders, long seed, DoubleConsumer progress) {
        Genome genome = new Genome(lesson);
        Genotype<DoubleGene> best = RandomRegistry.with(
                new SplittableRandom(seed),
                random -> Engine.builder(
                                (Genotype<DoubleGene> genes) -> lesson.error(genome.decode(genes)), Genome.random())
                        .minimizing()
                        .populationSize(population)
                        .offspringSize(population - 1)
                        .offspringSelector(new TournamentSelector<>(2))
                        .survivorsSelector(new TruncationSelector<>())
                        .alterers(new Mating(acrossRules), new Mutation())
                        .maximalPhenotypeAge(Long.MAX_VALUE)
                        .executor(Runnable::run)
                        .build()
                        .stream(founders.stream().map(genome::encode).toList())
                        .limit(Limits.bySteadyFitness(patience))
                        .limit(new UntilGoodEnough(goodEnough)::goesOn)
                        .limit(generations)
                        .peek(result -> progress.accept((double) result.generation() / generations))
                        .collect(EvolutionResult.toBestGenotype()));
        return Genome.tidied(genome.decode(best));
    }

    /** Jenetics' own threshold drops the generation that reaches it. */
    private static final class UntilGoodEnough {
        private final double error;
        private boolean reached;

        UntilGoodEnough(double error) {
            this.error = error;
        }

        boolean goesOn(EvolutionResult<DoubleGene, Double> result) {
            boolean wanted = !reached;
            reached |= result.bestFitness() <= error;
            return wanted;
        }
    }

    /** Two-point crossover of the rules, and BLX-alpha of the corners. */
    private static final class Mating extends Crossover<DoubleGene, Double> {
        private final int span;

        Mating(boolean acrossRules) {
            super(CROSSOVER);
            span = acrossRules ? RULE_GENES : Rule.BITS;
        }

        @Override
        protected int crossover(MSeq<DoubleGene> one, MSeq<DoubleGene> other) {
            RandomGenerator random = RandomRegistry.random();
            int start = span * random.nextInt(RULE_GENES / span);
            int cut = start + random.nextInt(span + 1);
            int otherCut = start + random.nextInt(span + 1);
            one.swap(Math.min(cut, otherCut), Math.max(cut, otherCut), other, Math.min(cut, otherCut));
            for (int i = RULE_GENES; i < one.length(); i++) {
                double from = one.get(i).doubleValue();
                double distance = other.get(i).doubleValue() - from;
                one.set(i, Genome.gene(from + distance * random.nextDouble(-BLX_ALPHA, 1 + BLX_ALPHA)));
                other.set(i, Genome.gene(from + distance * random.nextDouble(-BLX_ALPHA, 1 + BLX_ALPHA)));
            }
            return 2;
        }
    }

    /** Each gene by itself: a bit is flipped, and a corner is drawn afresh. */
    private static final class Mutation extends Mutator<DoubleGene, Double> {
        Mutation() {
            super(1);
        }

        @Override
        protected MutatorResult<Chromosome<DoubleGene>> mutate(
                Chromosome<DoubleGene> chromosome, double unused, RandomGenerator random) {
            MSeq<DoubleGene> genes = MSeq.of(chromosome);
            int mutations = 0;
            for (int i = 0; i < genes.length(); i++) {
                if (random.nextDouble() < MUTATION) {
                    genes.set(i, i < RULE_GENES ? Genome.flipped(genes.get(i)) : Genome.gene(random.nextDouble()));
                    mutations++;
                }
            }
            return new MutatorResult<>(chromosome.newInstance(genes.toISeq()), mutations);
        }
    }
}
