package org.strokewatch.cli;

import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.DetectionSettings.Detector;
import picocli.CommandLine.Option;

/** The options that choose and tune the detector. */
final class DetectionOptions {
    @Option(names = "--detector", paramLabel = "adaptive|paper", description = "Default: adaptive.")
    private Detector detector = Detector.ADAPTIVE;

    @Option(
            names = "--th1",
            paramLabel = "MINUTES",
            description = "Paper detector: how long one hand may rest while the other does not. Default: 6.")
    private @Nullable Double th1Minutes;

    @Option(
            names = "--th2",
            paramLabel = "MINUTES",
            description = "Paper detector: how long one hand of a resting wearer may be motionless while the other is"
                    + " active. Default: 6.")
    private @Nullable Double th2Minutes;

    @Option(
            names = "--th3",
            paramLabel = "MINUTES",
            description = "Paper detector: how long a sleeper's hand may be motionless. Default: 14.")
    private @Nullable Double th3Minutes;

    DetectionSettings settings() {
        DetectionSettings defaults = DetectionSettings.defaults();
        return defaults.withDetector(detector)
                .withPaperThresholds(
                        seconds("--th1", th1Minutes, defaults.th1S()),
                        seconds("--th2", th2Minutes, defaults.th2S()),
                        seconds("--th3", th3Minutes, defaults.th3S()));
    }

    private double seconds(String option, @Nullable Double minutes, double defaultS) {
        if (minutes == null) {
            return defaultS;
        }
        if (detector != Detector.PAPER) {
            throw new BadInputException(option + " sets a timer of the paper detector; add --detector paper");
        }
        double seconds = minutes * 60;
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new BadInputException(option + " must be a number of minutes above 0, not " + minutes);
        }
        return seconds;
    }
}
