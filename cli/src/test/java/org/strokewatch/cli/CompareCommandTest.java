package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final String HEADER = "time,x,y,z,activity";
    private static final String WHOLE = "resting standing walking";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void eachMethodGetsItsFiguresAndItsBoxAndNamesStayText() throws IOException {
        runs("<b>-1", WHOLE, 2);
        Path page = folder.resolve("page.html");

        assertThat(strokewatch("compare", folder, "--folds", 1, "--out", page)).isZero();

        assertThat(out.toString())
                .containsSubsequence("untaught, built-in", "one-run, sax", "one-run, boosted-gffsm", "5x2, gffsm")
                .containsPattern("one-run, gffsm \\(subjects: 1\\)\\R  100.0% right, MAE 0.0\\d\\d, \\d+ ns a sample");
        assertThat(Files.readString(page).split("class=\"box\"", -1)).hasSize(1 + 1 + 2 * 4);
        assertThat(Files.readString(page)).contains("<h2>&lt;b&gt;</h2>");
    }

    @Test
    void runsThatCannotTeachAreLeftOutWithTheCause() throws IOException {
        runs("lab-1", "resting walking", 2);

        assertThat(strokewatch("compare", folder)).isZero();
        assertThat(strokewatch("compare", folder, "--methods", "sax")).isEqualTo(2);

        assertThat(out.toString()).contains("built-in", "Folds left out of lab").doesNotContain("one-run");
        assertThat(err.toString()).hasLineCount(1).contains("no standing; record");
    }

    @Test
    void aMethodThatCannotLearnFromAFoldIsNamedAndTheOthersGoOn() throws IOException {
        Path own = runs("lab-1", WHOLE, 1);
        Files.writeString(own.resolve("long.csv"), LabelledRun.csv(HEADER, WHOLE, 601));

        assertThat(strokewatch("compare", folder, "--methods", "sax,gffsm", "--protocols", "one-run", "--folds", 1))
                .isZero();

        assertThat(out.toString())
                .contains("one-run, sax", "Folds left out of lab, gffsm: a fuzzy machine learns from 30 minutes")
                .doesNotContain("one-run, gffsm");
    }

    @Test
    void anEmptyFolderOrAnUnlabelledRunIsRefused() throws IOException {
        assertThat(strokewatch("compare", folder)).isEqualTo(2);
        Files.writeString(folder.resolve("day.csv"), LabelledRun.csv("time,x,y,z,note", WHOLE, 10));
        assertThat(strokewatch("compare", folder)).isEqualTo(2);

        assertThat(err.toString()).hasLineCount(2).contains("holds 0 recordings", "day.csv: has no activity column");
    }

    @Test
    void rulesPrintsAMachineAndRefusesPatterns() throws IOException {
        Path run = runs("lab-1", WHOLE, 1).resolve("run-0.csv");
        Path profile = folder.resolve("wearer.profile");
        strokewatch("calibrate", "--out", profile, run);
        assertThat(strokewatch("rules", profile)).isEqualTo(2);
        strokewatch("calibrate", "--method", "gffsm", "--out", profile, run);

        assertThat(strokewatch("rules", profile)).isZero();

        assertThat(err.toString()).contains("holds no fuzzy machine");
        assertThat(out.toString()).containsSubsequence("Left wrist: gffsm", "IF standing", "THEN walking");
    }

    private Path runs(String subject, String labels, int count) throws IOException {
        Path own = Files.createDirectory(folder.resolve(subject));
        for (int run = 0; run < count; run++) {
            Files.writeString(own.resolve("run-" + run + ".csv"), LabelledRun.csv(HEADER, labels, 10 + run));
        }
        return own;
    }

    private int strokewatch(Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    }
}
