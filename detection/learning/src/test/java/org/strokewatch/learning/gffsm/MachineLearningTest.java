package org.strokewatch.learning.gffsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Activity.RESTING;
import static org.strokewatch.detection.Activity.STANDING;
import static org.strokewatch.detection.Activity.WALKING;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.feature.FeatureTable;
import org.strokewatch.detection.feature.Windowing;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Rule;

class MachineLearningTest {
    private static final int STEP_S = 8;

    private final Lesson lesson = Postures.lesson(List.of(run(1, RESTING, STANDING, WALKING, STANDING, RESTING)));
    private final Lesson unseen =
            Lesson.of(List.of(run(2, RESTING, STANDING, WALKING, STANDING, RESTING)), lesson.features());

    @Test
    void labelsPassLinearlyAcrossATransition() {
        FeatureTable run = run(1, RESTING, null, WALKING);

        assertThat(labelAt(run, 4)).containsExactly(1, 0, 0);
        assertThat(labelAt(run, 10)).containsExactly(new double[] {0.75, 0, 0.25}, within(0.04));
        assertThat(labelAt(run, 16.5)).containsExactly(0, 0, 1);
    }

    @Test
    void atAnAbruptChangeLabelsFollowTheirShareOfTheWindow() {
        assertThat(labelAt(run(1, RESTING, STANDING), 8.5))
                .containsExactly(new double[] {2.0 / 3, 1.0 / 3, 0}, within(1e-9));
    }

    @Test
    void aLongOrOpenEndedStretchWithoutLabelsTeachesNothing() {
        FeatureTable run = run(1, null, RESTING, null, null, null, null, WALKING, null);

        assertThat(List.of(labelAt(run, 4), labelAt(run, 30), labelAt(run, 60))).containsOnly(FuzzyLabels.UNKNOWN);
    }

    @Test
    void aChromosomeHasThePapersGenesAndGivesItsMachineBack() {
        Genome genome = new Genome(lesson);
        FuzzyMachine guess = Postures.guess(lesson);

        FuzzyMachine back = genome.decode(genome.encode(guess));

        assertThat(genome.encode(guess).geneCount()).isEqualTo(72 + 12);
        assertThat(back.rules()).hasSize(8).isEqualTo(guess.rules());
        assertThat(Genome.tidied(back)).isEqualTo(Genome.tidied(guess));
    }

    @Test
    void evolutionFromNothingFindsAMachineThatHoldsOnAnotherRun() {
        assertThat(unseen.error(Pittsburgh.G.evolve(lesson, List.of(), 1, share -> {})))
                .isLessThan(0.05);
    }

    @Test
    void theSeedAloneDecidesTheMachine() {
        assertThat(evolved(1)).isEqualTo(evolved(1)).isNotEqualTo(evolved(2));
    }

    @Test
    void theGenerationThatIsGoodEnoughIsTheLastAndCounts() {
        FuzzyMachine guess = Postures.guess(lesson);

        FuzzyMachine best = new Pittsburgh(50, 5, 50, 1, true).evolve(lesson, List.of(guess), 1, share -> {
            assertThat(share).isEqualTo(1.0 / 50);
        });

        assertThat(best).isEqualTo(Genome.tidied(guess));
    }

    @Test
    void aRulesWeightIsTheDampedLeastSquaresFitOfWhatItWins() {
        double[] walking = {0, 0, 1};
        double[][] labels = {walking, walking, walking, {0, 0.5, 0.5}, {1, 0, 0}};

        List<Rule> rules = new Rivals(RESTING, labels)
                .with(Rule.HIGH, new double[] {1, 1, 1, 1, 0})
                .rules();

        // The mean of 2, 2, 2 and 0, halved; four steps of 0.75 leave 1/256 of the way from 1.
        assertThat(rules).containsExactly(new Rule(RESTING, Rule.HIGH, WALKING, Genome.rounded(0.75 + 0.25 / 256)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void boostingLearnsUpToSixRulesThatEachChangeTheState(boolean genetic) {
        FuzzyMachine machine = Boosting.learn(lesson, Postures.guess(lesson).inputs(), genetic, 1);

        assertThat(machine.rules()).hasSizeBetween(4, 6).allMatch(rule -> rule.from() != rule.to());
        assertThat(unseen.error(machine)).isLessThan(0.05);
    }

    private FuzzyMachine evolved(long seed) {
        return Pittsburgh.QUICK.evolve(lesson, List.of(), seed, share -> {});
    }

    private static double[] labelAt(FeatureTable run, double timeS) {
        return FuzzyLabels.of(run)[
                (int) Math.round((timeS - run.timeS(0)) / run.windowing().shiftS())];
    }

    private static FeatureTable run(long seed, @Nullable Activity... steps) {
        Random noise = new Random(seed);
        FeatureTable.Builder table = new FeatureTable.Builder(Postures.FEATURES, Windowing.DEFAULT);
        int tick = 0;
        for (Activity step : Arrays.asList(steps)) {
            for (int end = tick + 16 * STEP_S; tick < end; tick++) {
                double timeS = tick / 16.0;
                double sizeG = 1 + 0.01 * noise.nextGaussian() + (step == WALKING ? 0.3 * Math.sin(11 * timeS) : 0);
                table.sample(timeS, step == RESTING ? 0 : sizeG, 0, step == RESTING ? sizeG : 0, step);
            }
        }
        return table.build();
    }
}
