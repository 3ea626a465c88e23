package org.strokewatch.learning.shoe;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.AllCores;

/**
 * Measures the shoe classifier on epochs that had no part in its scaling, its grid search or its training. A wearer is
 * a folder of recordings. The same data and seed give the same figures on any number of cores.
 */
public final class ShoeEvaluation {
    /** The paper's number of random splits. */
    private static final int REPEATS = 10;

    /** How epochs are parted into training and test. */
    public enum Split {
        /** The paper's: ten times, a random half of each of a wearer's classes. Neighbours fall on both sides. */
        RANDOM,
        /** The earlier half of each of a wearer's classes is learned, and the later half is tested. */
        HALVES,
        /** Each wearer in turn is tested on a model of all the others. */
        WEARERS
    }

    private record Experiment(List<Example> training, List<Example> test) {}

    private final ShoeData data;
    private final long seed;
    private final List<Experiment> experiments = new ArrayList<>();

    /** @throws BadInputException that says what to record, if the data cannot be split so */
    public ShoeEvaluation(ShoeData data, Split split, long seed) {
        this.data = data;
        this.seed = seed;
        List<List<Example>> wearers = Example.byWearer(data.examples());
        for (List<Example> own : wearers) {
            String wearer = own.get(0).wearer();
            if (split != Split.WEARERS) {
                data.checkEnough(wearer, own);
                Random random = new Random(seed);
                for (int i = 0; i < (split == Split.RANDOM ? REPEATS : 1); i++) {
                    experiments.add(halves(split == Split.RANDOM ? Example.shuffled(own, random) : own));
                }
            } else if (wearers.size() == 1) {
                throw new BadInputException(
                        wearer + ": one wearer cannot be tested on others; record more, each in a folder of their own");
            } else {
                List<Example> others = data.examples().stream()
                        .filter(example -> !example.wearer().equals(wearer))
                        .toList();
                data.checkEnough("the wearers other than " + wearer, others);
                experiments.add(new Experiment(others, own));
            }
        }
    }

    /** How many models a {@link #run} trains. */
    public int models() {
        return experiments.size();
    }

    /**
     * Runs every experiment, on all cores, and sums each wearer's.
     *
     * @param step called, on any thread, as each model is done
     */
    public SortedMap<String, Confusion> run(Kernel kernel, Runnable step) throws InterruptedException {
        List<Confusion> results = AllCores.map(experiments, experiment -> {
            Confusion result = run(experiment, kernel);
            step.run();
            return result;
        });
        SortedMap<String, Confusion> byWearer = new TreeMap<>();
        for (int i = 0; i < results.size(); i++) {
            byWearer.merge(experiments.get(i).test().get(0).wearer(), results.get(i), Confusion::plus);
        }
        return byWearer;
    }

    private Confusion run(Experiment experiment, Kernel kernel) {
        ShoeModel model = ShoeModel.train(data, experiment.training(), kernel, seed, () -> {});
        long[][] counts = new long[data.classes().size()][data.classes().size()];
        for (Example example : experiment.test()) {
            counts[example.activity()][model.predict(example.vector())]++;
        }
        return new Confusion(counts);
    }

    private static Experiment halves(List<Example> examples) {
        Experiment experiment = new Experiment(new ArrayList<>(), new ArrayList<>());
        for (List<Example> some : Example.byActivity(examples)) {
            experiment.training().addAll(some.subList(0, some.size() / 2));
            experiment.test().addAll(some.subList(some.size() / 2, some.size()));
        }
        return experiment;
    }
}
