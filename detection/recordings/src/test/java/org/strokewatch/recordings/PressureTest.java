package org.strokewatch.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

class PressureTest {
    private static final String BOTH = "time,left_x,left_y,left_z,right_x,right_y,right_z,";

    @TempDir
    private Path folder;

    private String notes = "";

    private record Reading(Side side, double timeS, double hectopascals) {}

    @ParameterizedTest
    @ValueSource(strings = {"pressure_hpa", "PRESSURE_HPA", "pressure_hPa", "Air Pressure (hPa)", "baro [mbar]"})
    void blankCellsAreNoReadingUnderAnySpelling(String name) {
        assertThat(read(oneWrist(name, "1013.25", "", "NaN", "1013.5")))
                .containsExactly(new Reading(LEFT, 0, 1013.25), new Reading(LEFT, 0.3, 1013.5));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"pressure_hpa,100000,Pa", "pressure,100,kPa", "altimeterPressure(kPa),100,kPa"})
    void anotherUnitIsConvertedWithANote(String name, String value, String unit) {
        assertThat(read(oneWrist(name, "0", value))).containsExactly(new Reading(LEFT, 0.1, 1000));
        assertThat(notes).contains("in " + unit, "no reading: 1");
    }

    @ParameterizedTest
    @CsvSource({"pressure_mmhg,760", "pressure,3.5"})
    void whatMayBeNoAirPressureIsPassedOverWithANote(String name, String value) {
        assertThat(read(oneWrist(name, value, value))).isEmpty();
        assertThat(notes).contains("'" + name + "' is passed over");
    }

    @ParameterizedTest
    @CsvSource({"1000,high", "1000,100000", "'',29.9"})
    void badReadingIsRefusedWithItsPlace(String first, String second) {
        assertThatThrownBy(() -> read(oneWrist("pressure_hpa", first, second, first)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 3: pressure_hpa is '" + second + "'");
    }

    @Test
    void eachWristHasItsOwnAndAColumnWithoutASideIsNeithers() {
        String header = BOTH + "Right Pressure (hPa),left_pressure_hpa,pressure_hpa";
        assertThat(read(Tables.write(folder, header + "\n0,0,0,1,0,0,1,1001,1002,1003\n0.1,0,0,1,0,0,1,,,1003\n")))
                .containsExactly(new Reading(LEFT, 0, 1002), new Reading(RIGHT, 0, 1001));
        assertThat(notes).contains("'pressure_hpa' is passed over: it could be either wrist's");
    }

    @Test
    void readingOnARowOfItsOwnGoesWithTheNextSampleIfThatIsNear() {
        String rows = "0,0,0,1,\n0.05,,,,1001\n0.1,0,0,1,\n0.2,0,0,1,\n0.3,0,0,1,\n0.35,,,,1002\n9,0,0,1,\n";
        assertThat(read(Tables.write(folder, "time,x,y,z,pressure_hpa\n" + rows)))
                .containsExactly(new Reading(LEFT, 0.1, 1001));
    }

    @Test
    void missingPressureDoesNotExcuseAMissingAxis() {
        assertThatThrownBy(() -> read(Tables.write(folder, "time,x,y,z,pressure_hpa\n0,0,0,1,\n0.1,0,,1,NaN\n")))
                .hasMessageContaining("lacks an axis");
    }

    @Test
    void pairCarriesEachFilesPressureUnderItsSide() {
        assertThat(read(Recording.pair(
                        oneWrist("pressure_hpa", "1001", ""), oneWrist("pressure_hpa", "", "1002"), Hints.NONE)))
                .containsExactly(new Reading(LEFT, 0, 1001), new Reading(RIGHT, 0.1, 1002));
    }

    @Test
    void columnsOptionNamesItOrPassesOverIt() {
        assertThat(read(Recording.open(oneWrist("p", "1001", ""), Tables.hints("--columns time,x,y,z,pressure_hpa"))))
                .containsExactly(new Reading(LEFT, 0, 1001));
        assertThat(read(Recording.open(oneWrist("pressure_hpa", "1001", "?"), Tables.hints("--columns time,x,y,z,-"))))
                .isEmpty();
    }

    private Path oneWrist(String name, String... cells) {
        return Tables.write(
                folder, Tables.table("time,x,y,z," + name, cells.length, i -> i / 10.0 + ",0,0,1," + cells[i]));
    }

    private List<Reading> read(Path file) {
        return read(Recording.open(file));
    }

    private List<Reading> read(Recording recording) {
        List<Reading> readings = new ArrayList<>();
        SampleSink sink = new SampleSink() {
            @Override
            public void sample(Side side, double timeS, double x, double y, double z) {}

            @Override
            public void pressure(Side side, double timeS, double hectopascals) {
                readings.add(new Reading(side, timeS, hectopascals));
            }
        };
        try (recording) {
            while (recording.next()) {
                recording.passTo(sink);
            }
            notes = String.join("; ", recording.notes());
        }
        return readings;
    }
}
