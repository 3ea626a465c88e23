package org.strokewatch.detection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Asymmetry.Angles;

/** The decision rules, on the 22 subjects of the study's Table III. */
class AsymmetryTest {
    private static final int OBSERVED = 1;
    private static final int PRINTED_BY_R = 3;
    private static final int PRINTED_BY_XY = 5;
    private static final int PRINTED_BY_YZ = 7;
    private static final int PRINTED_BY_ZX = 9;

    private static final Predicate<Asymmetry> XY = a -> a.average().byXy().isPresent();
    private static final Predicate<Asymmetry> YZ = a -> a.average().byYz().isPresent();
    private static final Predicate<Asymmetry> ZX = a -> a.average().byZx().isPresent();

    private static List<String[]> table;

    @BeforeAll
    static void readTable() throws IOException {
        try (InputStream in = AsymmetryTest.class.getResourceAsStream("two-arm-table-3.csv")) {
            table = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(2)
                    .map(line -> line.split(","))
                    .toList();
        }
        assertThat(table).hasSize(22);
    }

    @Test
    void correlationRuleGivesEveryPrintedClassAndSoGets19Right() {
        assertThat(differing(Asymmetry::uncorrelated, PRINTED_BY_R)).isEmpty();
        assertThat(differing(Asymmetry::uncorrelated, OBSERVED)).containsExactly("16", "20", "26");
    }

    @Test
    void statedBandsGiveThePrintedClassesExceptForSubject12() {
        assertThat(differing(XY, PRINTED_BY_XY)).containsExactly("12");
        assertThat(differing(YZ, PRINTED_BY_YZ)).isEmpty();
        assertThat(differing(ZX, PRINTED_BY_ZX)).containsExactly("12");
    }

    @Test
    void statedBandsGet20And21And20RightAndTheirVote20() {
        assertThat(differing(XY, OBSERVED)).containsExactly("12", "22");
        assertThat(differing(YZ, OBSERVED)).containsExactly("22");
        assertThat(differing(ZX, OBSERVED)).containsExactly("12", "22");
        assertThat(differing(a -> a.weakSide().isPresent(), OBSERVED)).containsExactly("12", "22");
    }

    @Test
    void lowAnglesNameTheRightArmAndAnglesThatDisagreeNameNone() {
        assertThat(new Angles(9, 45, 9).weakSide()).contains(Side.RIGHT);
        assertThat(new Angles(45, 80, 80).weakSide()).contains(Side.LEFT);
        assertThat(new Angles(9, 45, 80).weakSide()).isEmpty();
    }

    @Test
    void nothingIsConcludedFromUnderAnHour() {
        Angles angles = new Angles(9, 9, 9);
        Asymmetry early = new Asymmetry(0, 600, angles, angles, 5, OptionalDouble.empty());
        assertThat(early.weakSide()).isEmpty();
        assertThat(early.uncorrelated()).isFalse();
    }

    /** The subjects whom the rule classes otherwise than that column does. */
    private static List<String> differing(Predicate<Asymmetry> patient, int column) {
        return table.stream()
                .filter(row -> patient.test(asymmetry(row)) != row[column].equals("patient"))
                .map(row -> row[0])
                .toList();
    }

    private static Asymmetry asymmetry(String[] row) {
        Function<Integer, Double> value = column -> Double.valueOf(row[column]);
        Angles angles = new Angles(value.apply(4), value.apply(6), value.apply(8));
        OptionalDouble r = value.apply(2).isNaN() ? OptionalDouble.empty() : OptionalDouble.of(value.apply(2));
        return new Asymmetry(0, 600, angles, angles, 24, r);
    }
}
