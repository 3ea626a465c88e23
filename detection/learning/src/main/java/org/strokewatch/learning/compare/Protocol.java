package org.strokewatch.learning.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** How one subject's runs are dealt into those that teach and those that test. */
public enum Protocol {
    /** Each run is tested by itself, and nothing is taught. */
    UNTAUGHT("untaught"),
    /** Each run in turn teaches, and all the others test: the SAX paper's. */
    ONE_RUN("one-run"),
    /** Five times, a random half teaches and the other tests, and then they swap: the GFFSM paper's. */
    FIVE_BY_TWO("5x2");

    private static final int SHUFFLES = 5;

    /** Runs, by their place in the subject's list. */
    record Fold(List<Integer> taught, List<Integer> tested) {}

    private final String label;

    Protocol(String label) {
        this.label = label;
    }

    /** None where no run would be left to test on. */
    List<Fold> folds(int runs, long seed) {
        List<Integer> all = IntStream.range(0, runs).boxed().toList();
        if (runs < 2 && this != UNTAUGHT) {
            return List.of();
        }
        return switch (this) {
            case UNTAUGHT ->
                all.stream().map(run -> new Fold(List.of(), List.of(run))).toList();
            case ONE_RUN -> all.stream().map(run -> teaching(List.of(run), all)).toList();
            case FIVE_BY_TWO -> halves(all, new Random(seed));
        };
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return label;
    }

    private static List<Fold> halves(List<Integer> all, Random random) {
        List<Fold> folds = new ArrayList<>();
        List<Integer> order = new ArrayList<>(all);
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            Collections.shuffle(order, random);
            Fold fold = teaching(List.copyOf(order.subList(0, all.size() / 2)), all);
            folds.add(fold);
            folds.add(teaching(fold.tested(), all));
        }
        return folds;
    }

    private static Fold teaching(List<Integer> taught, List<Integer> all) {
        return new Fold(
                taught, all.stream().filter(run -> !taught.contains(run)).toList());
    }
}
