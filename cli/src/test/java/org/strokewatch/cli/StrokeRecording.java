package org.strokewatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;

/** The simulated stroke as a file. */
final class StrokeRecording {
    private StrokeRecording() {}

    static Path write(Path folder) throws IOException {
        StringBuilder csv = new StringBuilder("time,left_x,left_y,left_z,right_x,right_y,right_z\n");
        new Wearer(Scenario.STROKE, 1).liveUntil(Scenario.STROKE.durationS() - 0.01, (side, t, x, y, z, vibrating) -> {
            csv.append(side == Side.LEFT ? String.valueOf(t) : "");
            csv.append(',')
                    .append((float) x)
                    .append(',')
                    .append((float) y)
                    .append(',')
                    .append((float) z);
            csv.append(side == Side.LEFT ? "" : "\n");
        });
        return Files.writeString(folder.resolve("stroke.csv"), csv);
    }
}
