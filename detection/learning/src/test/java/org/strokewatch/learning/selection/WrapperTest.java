package org.strokewatch.learning.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.feature.Feature;
import org.strokewatch.learning.selection.Wrapper.Budget;
import org.strokewatch.learning.selection.Wrapper.Choice;

class WrapperTest {
    private static final Budget SMALL = new Budget(12, 10, 60);
    private static final List<Feature> CANDIDATES = Feature.all().subList(0, Filter.KEPT);
    private static final List<Feature> PLANTED = List.of(CANDIDATES.get(4), CANDIDATES.get(11), CANDIDATES.get(19));

    /** A unit for each planted feature that is missing, and noise that depends on the subset alone. */
    private static double error(List<Feature> subset) {
        long missing = PLANTED.stream().filter(one -> !subset.contains(one)).count();
        return missing + new SplittableRandom(subset.toString().hashCode()).nextDouble(0.5);
    }

    private static Choice select(ToDoubleFunction<List<Feature>> error, Budget budget, long seed)
            throws InterruptedException {
        return Wrapper.select(CANDIDATES, error, budget, seed, done -> {});
    }

    @Test
    void papersSearchFindsThePlantedThreeAmong1140Subsets() throws InterruptedException {
        for (int seed = 0; seed < 10; seed++) {
            Choice choice = select(WrapperTest::error, Budget.PAPER, seed);
            assertThat(choice.features()).isEqualTo(PLANTED);
            assertThat(choice.error()).isEqualTo(error(PLANTED));
        }
    }

    /** Sixty subsets drawn at random would hold the planted one for 2 seeds in 40. */
    @Test
    void quickSearchBeatsChanceByFar() throws InterruptedException {
        int found = 0;
        for (int seed = 0; seed < 40; seed++) {
            found += select(WrapperTest::error, SMALL, seed).features().equals(PLANTED) ? 1 : 0;
        }
        assertThat(found).isGreaterThanOrEqualTo(12);
    }

    @Test
    void eachSubsetIsLearnedOnceAndTheBudgetIsKept() throws InterruptedException {
        List<List<Feature>> tried = tried(new Budget(12, 30, 25), 1);
        assertThat(tried).hasSize(25).doesNotHaveDuplicates().contains(CANDIDATES.subList(0, 3));
        assertThat(tried).allSatisfy(subset -> assertThat(subset).hasSize(3).doesNotHaveDuplicates());
        assertThat(tried.stream().flatMap(List::stream)).containsAll(CANDIDATES);
    }

    @Test
    void theSeedAloneDecidesWhatIsTried() throws InterruptedException {
        List<List<Feature>> first = tried(SMALL, 7);
        assertThat(tried(SMALL, 7)).hasSameElementsAs(first);
        assertThat(first.containsAll(tried(SMALL, 8))).isFalse();
    }

    @Test
    void progressRisesToOneEvenWithNothingToChoose() throws InterruptedException {
        List<Double> shares = new ArrayList<>();
        Choice choice = Wrapper.select(PLANTED, WrapperTest::error, SMALL, 1, shares::add);
        assertThat(choice).isEqualTo(new Choice(PLANTED, error(PLANTED), 1));
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void aFailureToLearnReachesTheCaller() {
        IllegalStateException failure = new IllegalStateException("no model");
        ToDoubleFunction<List<Feature>> failing = subset -> {
            throw failure;
        };
        assertThatThrownBy(() -> select(failing, SMALL, 1)).isSameAs(failure);
    }

    private static List<List<Feature>> tried(Budget budget, long seed) throws InterruptedException {
        Queue<List<Feature>> tried = new ConcurrentLinkedQueue<>();
        ToDoubleFunction<List<Feature>> noting = subset -> {
            tried.add(subset);
            return error(subset);
        };
        assertThat(select(noting, budget, seed).subsetsTried()).isEqualTo(tried.size());
        return List.copyOf(tried);
    }
}
