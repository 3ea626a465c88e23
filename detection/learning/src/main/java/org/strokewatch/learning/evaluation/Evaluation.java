package org.strokewatch.learning.evaluation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.learning.AllCores;
import org.strokewatch.recordings.Recording;

/** Scores detectors on the recordings of a manifest, on all cores. The same input always gives the same figures. */
public final class Evaluation {
    private Evaluation() {}

    /**
     * Returns a list of figures for each detector. The lists match: each has the same measures and groups in the same
     * order.
     *
     * @param opener opens a recording; called from several threads
     * @param fileDone called after each recording, from several threads
     */
    public static List<List<Figure>> run(
            Manifest manifest, List<DetectionSettings> detectors, Function<Path, Recording> opener, Runnable fileDone)
            throws InterruptedException {
        List<List<Outcome>> byTrial = AllCores.map(manifest.trials(), trial -> {
            try (Recording recording = opener.apply(trial.file())) {
                List<Outcome> outcomes = TrialRun.play(trial, recording, detectors);
                fileDone.run();
                return outcomes;
            }
        });
        return IntStream.range(0, detectors.size())
                .mapToObj(detector -> Scoring.of(
                        byTrial.stream().map(outcomes -> outcomes.get(detector)).toList()))
                .toList();
    }
}
