package org.strokewatch.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.recordings.Tables.hints;
import static org.strokewatch.recordings.Tables.samples;
import static org.strokewatch.recordings.Tables.table;
import static org.strokewatch.recordings.Tables.write;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Tables.Sample;

/** In the rows here, # stands for the milliseconds, 000 to 960 in steps of 40, and ~ for a line break. */
class AppTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,seconds_elapsed,z,y,x | 1728216191#456789,0.#,7.845,-5.884,0 |
            "Time (s)","Gyroscope x (rad/s)","Acceleration x (m/s^2)",Acceleration y (m/s^2),Acceleration z (m/s^2) \
            | #E-3,1,0E0,-5.884E0,7.845E0 |
            Time (s);Acceleration x (m/s^2);Acceleration y (m/s^2);Acceleration z (m/s^2) | 0,#;0;-5,884;7,845E0 |
            time,ax,ay,az,gFx,gFy,gFz,wx,wy,wz,Bx,By,Bz, | 21:05:07:#,1,1,1,0,-0.6,0.8,2,2,2,3,3,3, |
            sep=;~GRAVITY X (m/s²);ACCELEROMETER X (m/s²);ACCELEROMETER Y (m/s²);ACCELEROMETER Z (m/s²);\
            Time since start in ms ;YYYY-MO-DD HH-MI-SS_SSS | 9;0;-5.884;7.845;#;2019-09-07 09:13:29:# |
            epoch (ms),time (01:00),elapsed (s),x-axis (g),y-axis (g),z-axis (g) \
            | 1719817809#,2024-07-01T09:10:09.#,0.#,0,-0.6,0.8 |
            Phone timestamp;sensor timestamp [ns];X [mg];Y [mg];Z [mg] \
            | 2024-07-26T21:56:26.765;838432586#515816;0;-600;800 |
            loggingTime(txt),gyroTimestamp_sinceReboot(s),motionUserAccelerationX(G),\
            accelerometerTimestamp_sinceReboot(s),accelerometerAccelerationX(G),accelerometerAccelerationY(G),\
            accelerometerAccelerationZ(G) | 2024-07-01 09:10:09.000 +0200,5,1,77.#,0,-0.6,0.8 |
            ,timestamp,gx,gy,gz,accX,accY,accZ,mx,my,mz | 7,2024-07-01 09:10:09.#+02:00,1,1,1,0,-0.6,0.8,2,2,2 |
            ,x,y,z | 2024-07-01T09:10:09.#Z,0,-0.6,0.8 |
            Night 3~,,,~t,x,y,z~us,mg,mg,mg~,, | #000,0,-600,800 |
            Date,Time,acc_x_g,acc_y_g,acc_z_g | 01/02/2024,9:10:09.# PM,0,-0.6,0.8 |
            time\tx\ty\tz | 0,#\t0\t-0,6\t0,8 |
            time x  y z | 0.#  0 -0.6 0.8 |
            time,x,y,z | "0,#",0,"-0,6","0,8" |
            Subject,12,2024,3~time,x,y,z~-,-,-,- | 0.#,0,-0.6,0.8 |
            time,x,y,z,rx,ry,rz | 0.#,0,-0.6,0.8,1,0,0 |
            x,y,z | 0,-0.6,0.8 | --rate 25
            time,x,y,z | 1.7E+12,0,-0.6,0.8 | --rate 25
            time,x (LSB),y (LSB),z (LSB) | 0.#,0,-2457.6,3276.8 | --units 4096
            tijd,k,a,b,c | 0.#,5,0,-0.6,0.8 | --columns time,-,x,y,z
            """)
    void everyAppsTableGivesTheSameSamples(String header, String row, String option) {
        List<Sample> samples = read(header, row, option);
        assertThat(samples).hasSize(25);
        assertThat(samples.get(24).timeS()).isEqualTo(0.96);
        assertThat(samples.get(24).x()).isZero();
        assertThat(samples.get(24).y()).isCloseTo(-0.6, within(1e-3));
        assertThat(samples.get(24).z()).isCloseTo(0.8, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,x,y,z | 0.#,0.01,0.02,-0.01 | line 2: there is no gravity
            time,Linear Acceleration x,Linear Acceleration y,Linear Acceleration z | 0.#,0,0,1 | there is no gravity
            time,gx,gy,gz | 0.#,0,0,1 | line 1: no acceleration column
            time,x-axis (deg/s),y-axis (deg/s),z-axis (deg/s) | 0.#,0,0,1 | line 1: no acceleration column
            time,x,y,z | 0.#,0,0,4096 | give --units
            time,x,y,z | 0.#,0,0,1365 | give --units
            time,x (g),y (g),z (g) | 0.#,0,0,9.8 | not gravity in the file's unit
            time,x (ft/s2),y (ft/s2),z (ft/s2) | 0.#,0,0,32 | 'ft/s2' is no known unit
            time,axis1,axis2,axis3 | 1#,0,5,12 | epoch counts
            time;x;y;z | 0.#;-101.123.046;0;1 | line 2: x is '-101.123.046', not a number: a spreadsheet
            time;x;y;z | 0,#;0,012;0,1;1002 | line 2: large whole numbers
            time;x;y;z | 0,#;0,5;0;1.002 | earlier numbers mark their decimals with ','
            time,x,y,z | 1.7E+12,0,0,1 | a spreadsheet has rounded the times
            time,x,y,z | 08:39.#,0,0,1 | not a whole time
            x,y,z | 0,0,1 | line 1: no time column; give --rate
            time,acc1_x,acc_x,accel_x,acc_y,acc_z | 0.#,0,0,0,0,1 | --columns
            """)
    void whatIsAmbiguousOrUnusableIsNamed(String header, String row, String message) {
        assertThatThrownBy(() -> read(header, row, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void encodingChangesNothing(String charset) {
        String text = table("time,x (m/s²),y (m/s²),z (m/s²)", 20_000, i -> i / 25.0 + ",0,0,9.80665");
        assertThat(samples(Recording.open(write(folder, text.getBytes(Charset.forName(charset))))))
                .hasSize(20_000)
                .endsWith(new Sample(Side.LEFT, 799.96, 0, 0, 1));
    }

    @Test
    void linearAccelerationOfTheSizeOfGravityIsStillRefused() {
        String walk =
                table("time,x,y,z", 500, i -> i / 25.0 + "," + Math.sin(i / 2.0) + "," + Math.cos(i / 2.0) + ",0");
        assertThatThrownBy(() -> Recording.open(write(folder, walk))).hasMessageContaining("no gravity");
    }

    @Test
    void stepsThatFitTwoUnitsNeedTheOption() {
        Path file = write(folder, table("timestamp,x,y,z", 20, i -> i + ",0,0,1"));
        assertThatThrownBy(() -> Recording.open(file)).hasMessageContaining("--time-unit");
        assertThatThrownBy(() -> Recording.open(file, hints("--time-unit s")).forDetection())
                .hasMessageContaining("the rate is 1.00 Hz");
    }

    @Test
    void nanosecondsLoseNoDigit() {
        assertThat(times("1728216191000000001,0,0,1\n1728216191020000004,0,0,1", null))
                .containsExactly(0.0, 0.020000003);
    }

    @Test
    void batchesAreSpacedEvenlyAndAGapBetweenThemStays() {
        String text = table(
                "time (ms),x,y,z", 400, i -> (i / 10 * 200 + (i < 200 ? 0 : 60_000)) + ",0," + i % 3 * 0.25 + ",1");
        List<Sample> samples = samples(Recording.open(write(folder, text)));
        assertThat(samples).hasSize(400);
        for (int i = 0; i < 400; i++) {
            assertThat(samples.get(i).timeS()).isCloseTo(i * 0.02 + (i < 200 ? 0 : 60), within(1e-6));
        }
    }

    @Test
    void doubledRowIsDroppedAndARateThatAgreesKeepsTheGaps() {
        assertThat(times("0,0,0,1\n0.04,0,0,1\n0.04,0,0,1\n0.08,0,0,1\n9,0,0,1", "--rate 25"))
                .containsExactly(0.0, 0.04, 0.08, 9.0);
    }

    @Test
    void orderOfDayAndMonthIsAskedForOnlyWhereItMatters() {
        assertThat(times("01/02/2024 23:59:59.5,0,0,1\n01/03/2024 00:00:00,0,0,1", null))
                .containsExactly(0.0, 0.5);
        assertThat(times("23:59:59.5,0,0,1\n00:00:00,0,0,1", null)).containsExactly(0.0, 0.5);
        String days = "01/02/2024 10:00:00,0,0,1\n02/02/2024 10:00:00,0,0,1";
        assertThatThrownBy(() -> times(days, null)).hasMessageContainingAll("line 3", "--date-order");
        assertThat(times(days, "--date-order dmy")).endsWith(86_400.0);
        assertThat(times(days, "--date-order mdy")).endsWith(31 * 86_400.0);
    }

    @Test
    void zonesCarryARecordingOverTheEndOfSummerTime() {
        assertThat(times("2024-10-27T02:59:59.5+02:00,0,0,1\n2024-10-27T02:00:00+01:00,0,0,1", null))
                .containsExactly(0.0, 0.5);
    }

    @Test
    void dateInAColumnOfItsOwnKeepsAGapOfDays() {
        Path file = write(folder, "Date;Time;x;y;z\n01.02.2024;10:00:00,0;0;0;1\n03.02.2024;10:00:00,5;0;0;1\n");
        assertThat(samples(Recording.open(file)).get(1).timeS()).isEqualTo(2 * 86_400.0 + 0.5);
    }

    @Test
    void wristsNamedInDifferentStylesAreBothRead() {
        assertThat(read("time,left_acc_x,left_acc_y,left_acc_z,right_x,right_y,right_z", "0.#,0,0,1,0,1,0", null))
                .startsWith(new Sample(Side.LEFT, 0, 0, 0, 1), new Sample(Side.RIGHT, 0, 0, 1, 0));
    }

    private List<Double> times(String rows, String option) {
        return samples(Recording.open(write(folder, "time,x,y,z\n" + rows), hints(option))).stream()
                .map(Sample::timeS)
                .toList();
    }

    private List<Sample> read(String header, String row, String option) {
        String text = table(
                header.replace('~', '\n'),
                25,
                i -> row.replace("#", String.valueOf(1000 + 40 * i).substring(1)));
        return samples(Recording.open(write(folder, text), hints(option)));
    }
}
