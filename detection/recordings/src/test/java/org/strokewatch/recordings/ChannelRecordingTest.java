package org.strokewatch.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;

/** In these tables a slash ends a line. */
class ChannelRecordingTest {
    private static final List<String> ROWS = List.of("0.0 [1.5, 2.0] sitting", "0.5 [3.0, 4.0] walking");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,heel,toe,activity/0,1.5,2,sitting/0.5,3,4,walking",
                "\ufeffSession 2/Time;Heel;Toe;Activity/;;;/10;1,5;2;Sitting/10,5;3;4;\"WALKING\"/",
                "label\ttime_ms\theel\ttoe/sitting\t0\t1.5\t2/walking\t500\t3\t4",
                "time,heel,remarks,toe,activity/0,1.5,checked,2,sitting/0.5,3,,4,walking",
                "time,heel,toe,activity/ms,N,N,/0,1.5,2,sitting/500,3,4,walking",
                ",time,heel,toe,posture/0,2024-02-01 23:59:59.5,1.5,2,sitting/1,2024-02-02 00:00:00,3,4,walking",
                "time,heel,toe,activity/0,1.5,2,sitting/0.2,,9,sitting/0.3,NaN,9,sitting/0.5,3,4,walking"
            })
    void theSameSamplesAreReadHoweverTheyAreSaved(String table) throws IOException {
        assertThat(rows(table, List.of(), null)).isEqualTo(ROWS);
    }

    @Test
    void channelsAreFoundByNameAndARateStandsInForTimes() throws IOException {
        assertThat(rows("toe,note,heel,activity/2,a,1.5,sitting/4,b,3,walking", List.of("Heel", "toe"), 2.0))
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,heel                   | no samples under a header
            0,1,2/1,2,3                 | line 1: no header
            heel,toe/1,2/3,4            | line 1: no time column; give --rate
            time,heel,Heel/0,1,2/1,2,3  | line 1: two columns are named
            time,activity/0,a/1,a       | line 1: no channel
            time,heel/0,1               | fewer than two whole rows
            time,heel/0,1/40,2          | as in time_ms
            time,heel/0,1/1,2/1,3       | line 4: the time does not advance
            time,heel/0,1/1,much        | line 3: heel is
            time,heel/0,1/1,1e300       | too large for a sensor
            time,heel,toe/0,1,2/1,2     | line 3: only 2 of
            time,heel/0,1/1,2,5         | line 3: more than the header
            """)
    void aBadTableIsRefusedWithItsPlace(String table, String message) {
        assertThatThrownBy(() -> rows(table, List.of(), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("shoe.csv", message);
    }

    private List<String> rows(String table, List<String> channels, Double rateHz) throws IOException {
        Path file = Files.writeString(folder.resolve("shoe.csv"), table.replace('/', '\n'));
        List<String> rows = new ArrayList<>();
        try (ChannelRecording recording = ChannelRecording.open(file, channels, rateHz)) {
            while (recording.next()) {
                rows.add(recording.timeS() + " " + Arrays.toString(recording.values()) + " " + recording.label());
            }
            assertThat(recording.channels()).containsExactly("heel", "toe");
            assertThat(recording.stepS()).isEqualTo(0.5);
        }
        return rows;
    }
}
