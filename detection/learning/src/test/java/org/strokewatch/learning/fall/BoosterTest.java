package org.strokewatch.learning.fall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.fall.Descent;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.detection.fall.Sequel;
import org.strokewatch.detection.fall.Trait;
import org.strokewatch.detection.fall.Trees;
import org.strokewatch.learning.fall.Booster.Example;

class BoosterTest {
    private final Random random = new Random(1);

    /** A fall is high in the first trait or in the second, but not in both, which no single question can tell. */
    private List<Example> examples(int count) {
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            List<Double> traits =
                    new ArrayList<>(random.doubles(Trait.ALL.size()).boxed().toList());
            traits.set(5, i % 10 == 0 ? Double.NaN : traits.get(5));
            Impact impact = new Impact(
                    Side.LEFT,
                    0,
                    0,
                    2,
                    0,
                    false,
                    false,
                    Impact.Setting.UP,
                    List.of(),
                    traits,
                    Descent.UNKNOWN,
                    Sequel.NONE);
            examples.add(new Example(impact, traits.get(0) > 0.7 != traits.get(1) > 0.7, 1));
        }
        return examples;
    }

    @Test
    void theTreesLearnWhatTwoTraitsSayTogetherAndTheSameEachTime() {
        List<Example> training = examples(800);
        Trees trees = Booster.fit(training);
        assertThat(examples(400))
                .filteredOn(example -> trees.score(example.impact().traits()) > 0 == example.fall())
                .hasSizeGreaterThan(380);
        assertThat(Booster.fit(training)).isEqualTo(trees);
    }
}
