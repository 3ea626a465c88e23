package org.strokewatch.detection.fall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Scores the {@link Trait}s of an impact by boosted oblivious trees: each asks a few questions, whose answers spell the
 * number of a leaf, and the leaves add up. Immutable.
 *
 * @param missing stands in for each trait that has no data. It is the falls' median: a gap hides nothing.
 */
public record Trees(List<Double> missing, List<Tree> trees) {
    /** Whether the trait with this ordinal is above the limit. */
    public record Question(int trait, double limit) {}

    /** The first question gives the highest bit of the leaf's number. */
    public record Tree(List<Question> questions, List<Double> leaves) {
        public Tree {
            questions = List.copyOf(questions);
            leaves = List.copyOf(leaves);
            if (leaves.size() != 1 << questions.size()) {
                throw new IllegalArgumentException("a tree needs a leaf for each set of answers");
            }
        }
    }

    public Trees {
        missing = List.copyOf(missing);
        trees = List.copyOf(trees);
    }

    /** The log odds that the impact is a fall, among recordings like those of the fit. */
    public double score(List<Double> traits) {
        double[] known = new double[missing.size()];
        Arrays.setAll(known, i -> traits.get(i).isNaN() ? missing.get(i) : traits.get(i));
        double score = 0;
        for (Tree tree : trees) {
            int leaf = 0;
            for (Question question : tree.questions()) {
                leaf = 2 * leaf + (known[question.trait()] > question.limit() ? 1 : 0);
            }
            score += tree.leaves().get(leaf);
        }
        return score;
    }

    /** A line for each trait, then for each tree its questions and its leaves. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < missing.size(); i++) {
            text.append(Lines.line(Trait.ALL.get(i).name(), List.of(missing.get(i))));
        }
        for (Tree tree : trees) {
            List<Double> questions = new ArrayList<>();
            tree.questions().forEach(each -> questions.addAll(List.of((double) each.trait(), each.limit())));
            text.append(Lines.line("ask", questions)).append(Lines.line("add", tree.leaves()));
        }
        return text.toString();
    }

    /** Refuses a model of other traits. */
    static Trees parse(List<String> lines) {
        List<Double> missing = new ArrayList<>();
        for (Trait trait : Trait.ALL) {
            missing.addAll(Lines.numbers(lines.get(missing.size()), trait.name()));
        }
        List<Tree> trees = new ArrayList<>();
        for (int at = missing.size(); at < lines.size(); at += 2) {
            List<Double> asked = Lines.numbers(lines.get(at), "ask");
            List<Question> questions = new ArrayList<>();
            for (int i = 0; i < asked.size(); i += 2) {
                questions.add(new Question(asked.get(i).intValue(), asked.get(i + 1)));
            }
            trees.add(new Tree(questions, Lines.numbers(lines.get(at + 1), "add")));
        }
        return new Trees(missing, trees);
    }
}
