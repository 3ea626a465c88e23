package org.strokewatch.detection;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * What a {@link Detection} looks for. Immutable: start from {@link #defaults()} and change one thing at a time, so that
 * settings added later break no caller.
 */
public final class DetectionSettings {
    /** The ways to look for a stroke. Falls are looked for with either. */
    public enum Detector {
        /** Counts the movements that one arm missed. */
        ADAPTIVE,
        /** Times stillness, as SAX4ALARMS does (Villar et al. 2015). */
        PAPER;

        /** The name used in files and options. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How soon the adaptive detector suspects a stroke, at the price of more false suspicions. */
    public enum Sensitivity {
        LOW,
        NORMAL,
        HIGH;

        /** The name used in files and options. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    // Not final, so that a with-method can change its copy before anyone else sees it.
    private Detector detector = Detector.ADAPTIVE;
    private Sensitivity sensitivity = Sensitivity.NORMAL;
    private Optional<Side> weakArm = Optional.empty();
    private Profile profile = Profile.empty();
    private boolean vouchedHealthy;
    private boolean trends;
    private double th1S = 6 * 60;
    private double th2S = 6 * 60;
    private double th3S = 14 * 60;

    private DetectionSettings() {}

    /** The adaptive detector, and the paper's own thresholds of 6, 6 and 14 minutes. */
    public static DetectionSettings defaults() {
        return new DetectionSettings();
    }

    public DetectionSettings withDetector(Detector detector) {
        DetectionSettings copy = copy();
        copy.detector = Objects.requireNonNull(detector, "detector");
        return copy;
    }

    public DetectionSettings withSensitivity(Sensitivity sensitivity) {
        DetectionSettings copy = copy();
        copy.sensitivity = Objects.requireNonNull(sensitivity, "sensitivity");
        return copy;
    }

    /** Says that an arm was weak before the watch began, which spares the checks that it would take to learn so. */
    public DetectionSettings withWeakArm(Side side) {
        DetectionSettings copy = copy();
        copy.weakArm = Optional.of(side);
        return copy;
    }

    /** Starts from what is known of this wearer, from a {@link Calibration} or from {@link Detection#profile()}. */
    public DetectionSettings withProfile(Profile profile) {
        DetectionSettings copy = copy();
        copy.profile = Objects.requireNonNull(profile, "profile");
        return copy;
    }

    /** Also works out {@link Minute}s and {@link Asymmetry} for the listener. Off by default, as it takes time. */
    public DetectionSettings withTrends(boolean trends) {
        DetectionSettings copy = copy();
        copy.trends = trends;
        return copy;
    }

    /** For calibration only: the samples are known to hold no new stroke, so all of them are learned at once. */
    DetectionSettings withVouchedHealthy(boolean vouchedHealthy) {
        DetectionSettings copy = copy();
        copy.vouchedHealthy = vouchedHealthy;
        return copy;
    }

    /**
     * Sets the timers of the paper detector.
     *
     * @throws IllegalArgumentException unless each is a finite number of seconds above 0
     */
    public DetectionSettings withPaperThresholds(double th1S, double th2S, double th3S) {
        DetectionSettings copy = copy();
        copy.th1S = positive("TH1", th1S);
        copy.th2S = positive("TH2", th2S);
        copy.th3S = positive("TH3", th3S);
        return copy;
    }

    public Detector detector() {
        return detector;
    }

    public Sensitivity sensitivity() {
        return sensitivity;
    }

    public Optional<Side> weakArm() {
        return weakArm;
    }

    public Profile profile() {
        return profile;
    }

    boolean vouchedHealthy() {
        return vouchedHealthy;
    }

    public boolean trends() {
        return trends;
    }

    /** How long one hand may rest while the other does not. */
    public double th1S() {
        return th1S;
    }

    /** How long one hand of a resting wearer may be motionless while the other is active. */
    public double th2S() {
        return th2S;
    }

    /** How long a sleeper's hand may be motionless. */
    public double th3S() {
        return th3S;
    }

    private DetectionSettings copy() {
        DetectionSettings copy = new DetectionSettings();
        copy.detector = detector;
        copy.sensitivity = sensitivity;
        copy.weakArm = weakArm;
        copy.profile = profile;
        copy.vouchedHealthy = vouchedHealthy;
        copy.trends = trends;
        copy.th1S = th1S;
        copy.th2S = th2S;
        copy.th3S = th3S;
        return copy;
    }

    private static double positive(String name, double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException(name + " must be a number of seconds above 0, not " + seconds);
        }
        return seconds;
    }
}
