package org.strokewatch.cli.research;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.DetectionSettings.Detector;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import picocli.CommandLine.Option;

/** The options that choose and tune the detector. */
final class DetectionOptions {
    @Option(names = "--detector", paramLabel = "adaptive|paper", description = "Default: adaptive.")
    private Detector detector = Detector.ADAPTIVE;

    @Option(
            names = "--sensitivity",
            paramLabel = "low|normal|high",
            description = "Adaptive detector: high is sooner, low raises fewer false suspicions. Default: normal.")
    private DetectionSettings.@Nullable Sensitivity sensitivity;

    @Option(
            names = "--weak-arm",
            paramLabel = "left|right",
            description = "Adaptive detector: an arm that was weak before the recording began.")
    private @Nullable Side weakArm;

    @Option(names = "--profile", paramLabel = "FILE", description = "The wearer's profile, from 'calibrate'.")
    private @Nullable Path profile;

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
        if (detector != Detector.ADAPTIVE && (sensitivity != null || weakArm != null)) {
            throw new BadInputException((sensitivity != null ? "--sensitivity" : "--weak-arm")
                    + " tunes the adaptive detector; leave out --detector paper");
        }
        DetectionSettings settings = defaults;
        if (sensitivity != null) {
            settings = settings.withSensitivity(sensitivity);
        }
        if (weakArm != null) {
            settings = settings.withWeakArm(weakArm);
        }
        if (profile != null) {
            settings = settings.withProfile(Profile.read(profile));
        }
        return settings.withDetector(detector)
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
