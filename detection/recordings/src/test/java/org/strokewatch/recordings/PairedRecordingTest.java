package org.strokewatch.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.strokewatch.recordings.Tables.hints;
import static org.strokewatch.recordings.Tables.samples;
import static org.strokewatch.recordings.Tables.table;
import static org.strokewatch.recordings.Tables.write;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Tables.Sample;

class PairedRecordingTest {
    @TempDir
    Path folder;

    @Test
    void filesInDifferentUnitsAreMergedByTheirClocks() {
        Path left = write(folder, "time (ms),x,y,z\n1700000000040,1000,0,0\n1700000000080,1000,0,0\n");
        Path right = write(folder, "time,x,y,z\n2023-11-14T23:13:20+01:00,0,1,0\n2023-11-14T23:13:20.04+01:00,0,1,0\n");
        assertThat(samples(Recording.pair(left, right, Hints.NONE)))
                .containsExactly(
                        new Sample(Side.RIGHT, 0, 0, 1, 0),
                        new Sample(Side.LEFT, 0.04, 1, 0, 0),
                        new Sample(Side.RIGHT, 0.04, 0, 1, 0),
                        new Sample(Side.LEFT, 0.08, 1, 0, 0));
    }

    @Test
    void clocksThatDoNotOverlapAreRefused() {
        assertThatThrownBy(() -> samples(Recording.pair(wrist("1700000000"), wrist("1700003600"), Hints.NONE)))
                .hasMessageContaining("do not overlap: the left wrist ends 3599.1 s before");
    }

    @Test
    void localDatesBesideUnixTimeNeedTheirZone() {
        Path left = wrist("2023-11-14 23:13:20");
        Path right = wrist("1700000000");
        assertThatThrownBy(() -> Recording.pair(left, right, Hints.NONE)).hasMessageContaining("--zone");
        assertThat(samples(Recording.pair(left, right, hints("--zone Europe/Berlin"))))
                .hasSize(20)
                .endsWith(new Sample(Side.RIGHT, 0.9, 0, 0, 1));
    }

    @Test
    void filesWithoutClocksAreRefused() {
        Path file = write(folder, table("x,y,z", 10, i -> "0,0,1"));
        assertThatThrownBy(() -> Recording.pair(file, file, hints("--rate 25"))).hasMessageContaining("has no clock");
    }

    private Path wrist(String second) {
        return write(folder, table("time,x,y,z", 10, i -> second + "." + i + ",0,0,1"));
    }
}
