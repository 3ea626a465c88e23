package org.strokewatch.learning.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitPriorTest {
    @Test
    void onlyMovementsAfterTheOnsetInEverySecondSubjectAreCounted(@TempDir Path folder) throws IOException {
        StringBuilder night = new StringBuilder("time,left_x,left_y,left_z,right_x,right_y,right_z\n");
        for (int i = 0; i < 180 * 16; i++) {
            double timeS = i / 16.0;
            double pitch = timeS % 60 >= 20 && timeS % 60 < 40 ? Math.sin(timeS * Math.PI / 2) : 0;
            night.append(timeS + "," + Math.sin(pitch) + ",0," + Math.cos(pitch) + ",0,0,1\n");
        }
        Files.writeString(folder.resolve("night.csv"), night);
        Path manifest = Files.writeString(folder.resolve("manifest.csv"), """
                file,subject,truth,side,onset_s,duration_s
                night.csv,a,plegia-asleep,right,60,180
                night.csv,b,plegia-asleep,right,0,180
                night.csv,c,none,,,180
                """);

        assertThat(FitPrior.fit(List.of(manifest)).lines())
                .contains("plegia 10 2 0 0 0 0 0 0 0", "sound 10 3 0 0 0 0 0 0 3", "paresis 10 0 0 0 0 0 0 0 0");
    }
}
