package org.strokewatch.learning.sax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.recordings.Recording;
import org.strokewatch.testbed.Project;

class PopulationPatternsTest implements Detection.Listener {
    private static final double UNSCORED_S = 2;

    private final Map<Side, Activity> found = new EnumMap<>(Side.class);
    private long scored;
    private long right;

    /** The figures of docs/detection.md, before rounding. */
    @ParameterizedTest
    @CsvSource({"dsa, 96.9", "wisdm, 81", "tug, 100", "forth, 46"})
    void subjectsLeftOutOfTheFitAreClassifiedAsWellAsDocumented(String set, double percent) throws IOException {
        List<Path> subjects = FitPopulation.sorted(Project.recordings("activity"));
        for (int i = 1; i < subjects.size(); i += 2) {
            if (subjects.get(i).getFileName().toString().startsWith(set)) {
                FitPopulation.sorted(subjects.get(i)).forEach(this::score);
            }
        }

        assertThat(100.0 * right / scored).isGreaterThanOrEqualTo(percent);
    }

    private void score(Path run) {
        found.clear();
        Detection detection = new Detection(DetectionSettings.defaults(), this);
        try (Recording recording = Recording.open(run)) {
            Activity label = null;
            double sinceS = 0;
            while (recording.next()) {
                recording.passTo(detection);
                if (recording.activity() != label) {
                    label = recording.activity();
                    sinceS = recording.timeS();
                }
                if (label != null && recording.timeS() - sinceS >= UNSCORED_S) {
                    for (Side side : recording.wrists()) {
                        scored++;
                        right += found.get(side) == label ? 1 : 0;
                    }
                }
            }
        }
    }

    @Override
    public void suspicion(Suspicion suspicion) {}

    @Override
    public void activity(Side side, double timeS, Activity activity) {
        found.put(side, activity);
    }
}
