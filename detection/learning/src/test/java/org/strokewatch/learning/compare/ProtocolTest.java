package org.strokewatch.learning.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.learning.compare.Protocol.Fold;

class ProtocolTest {
    @Test
    void eachRunInTurnTeachesAndIsNotTested() {
        assertThat(Protocol.ONE_RUN.folds(3, 1))
                .containsExactly(
                        new Fold(List.of(0), List.of(1, 2)),
                        new Fold(List.of(1), List.of(0, 2)),
                        new Fold(List.of(2), List.of(0, 1)));
    }

    @Test
    void fiveShufflesGiveTenFoldsOfHalvesThatSwap() {
        List<Fold> folds = Protocol.FIVE_BY_TWO.folds(10, 1);

        assertThat(folds).hasSize(10).doesNotHaveDuplicates().allSatisfy(fold -> {
            assertThat(fold.taught()).hasSize(5);
            assertThat(fold.tested()).hasSize(5).doesNotContainAnyElementsOf(fold.taught());
        });
        assertThat(folds.get(1).taught()).isEqualTo(folds.get(0).tested());
    }

    @Test
    void aSingleRunIsNeverTestedOnItself() {
        assertThat(Protocol.ONE_RUN.folds(1, 1)).isEmpty();
        assertThat(Protocol.FIVE_BY_TWO.folds(1, 1)).isEmpty();
    }
}
