package org.strokewatch.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;

class ManifestTest {
    private static final String HEADER = "file,subject,truth,side,onset_s\n";

    @TempDir
    private Path folder;

    @BeforeEach
    void createRecordings() throws IOException {
        for (String name : List.of("a.csv", "p1-healthy.csv.gz", "weda-01-D03.csv")) {
            Files.createFile(folder.resolve(name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
    void spreadsheetsHabitsChangeNothing(String charset) throws IOException {
        String text =
                "Our nights;;\r\n\r\nTruth; FILE ;onset_s;side;subject\r\n;;\r\nPlegia;a.csv;90,5;Left;\"é;1\"\r\n";
        Path file = Files.writeString(folder.resolve("m.csv"), text, Charset.forName(charset));
        assertThat(Manifest.read(file).trials())
                .containsExactly(new Trial(
                        file + ", line 5",
                        folder.resolve("a.csv"),
                        "é;1",
                        "plegia",
                        new Trial.Stroke(Side.LEFT, 90.5)));
    }

    @Test
    void fallsAreGroupedByWhatCameAfterAndMayHaveAnOnset() throws IOException {
        List<Trial> trials = read("file,truth,onset_s,after\na.csv,fall,130,still\nweda-01-D03.csv,fall,,Got up")
                .trials();
        assertThat(trials).extracting(Trial::group).containsExactly("still", "got-up");
        assertThat(trials)
                .extracting(Trial::truth)
                .containsExactly(
                        new Trial.Fall(OptionalDouble.of(130), false), new Trial.Fall(OptionalDouble.empty(), true));
    }

    @Test
    void anOnsetMayHaveAnExponentAsNumPyWritesIt() throws IOException {
        assertThat(read(HEADER + "a.csv,p1,plegia,left,9.242000e+03").trials())
                .extracting(Trial::truth)
                .containsExactly(new Trial.Stroke(Side.LEFT, 9242));
    }

    @Test
    void groupsComeFromTheColumnOrElseFromTheNames() throws IOException {
        assertThat(read("\ufefffile,truth\np1-healthy.csv.gz,none\nweda-01-D03.csv,fall\na.csv,none")
                        .trials())
                .extracting(Trial::group)
                .containsExactly("healthy", "weda", "all");
        assertThat(read("file,truth,group\np1-healthy.csv.gz,none,ward\nweda-01-D03.csv,fall")
                        .trials())
                .extracting(Trial::group)
                .containsExactly("ward", "all");
    }

    @Test
    void labelTypedTwoWaysIsOneGroup() throws IOException {
        Manifest manifest =
                read("File,Truth,Side,Onset (s)\na.csv,par\u00e9sie,left,1\nweda-01-D03.csv,Pare\u0301sie.,left,1");
        assertThat(manifest.trials()).extracting(Trial::group).containsExactly("parésie", "parésie");
    }

    @Test
    void subjectsAreKeptByPatternAndAMisspeltOneIsRefused() throws IOException {
        Manifest manifest = read(HEADER + "a.csv,p1,none\np1-healthy.csv.gz,p12,none\nweda-01-D03.csv,w.1,none");
        assertThat(manifest.onlySubjects(List.of("p1", "w*")).trials())
                .extracting(Trial::subject)
                .containsExactly("p1", "w.1");
        assertThatThrownBy(() -> manifest.onlySubjects(List.of("p1", "p."))).hasMessageContaining("matches 'p.'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "b.csv,p1,none | no file 'b.csv'",
                "./p1-healthy.csv.gz,p1,none | listed twice",
                "a.csv,p1, | truth is empty",
                "a.csv,p1,nnoe | side must be left or right",
                "a.csv,p1,plegia,left, | onset_s must be seconds",
                "a.csv,p1,plegia,left,-1 | onset_s must be seconds",
                "a.csv,p1,plegia,left,\"9,242\" | no mark between thousands",
                "a.csv,p1,plegia,left,90,5 | 6 cells under a header of 5"
            })
    void badRowIsNamedByItsLine(String row, String cause) {
        assertThatThrownBy(() -> read(HEADER + "p1-healthy.csv.gz,p1,none\n" + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("m.csv, line 3: ", cause);
    }

    @Test
    void whatIsNoManifestIsRefused() {
        assertThatThrownBy(() -> read("time,x,y,z\n0,0,0,1")).hasMessageContaining("no header row names");
        assertThatThrownBy(() -> read(HEADER)).hasMessageContaining("lists no recordings");
        assertThatThrownBy(() -> read("x".repeat(5 << 20))).hasMessageContaining("over 4 MiB");
    }

    private Manifest read(String text) throws IOException {
        return Manifest.read(Files.writeString(folder.resolve("m.csv"), text));
    }
}
