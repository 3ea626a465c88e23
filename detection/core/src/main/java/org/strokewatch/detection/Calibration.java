package org.strokewatch.detection;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.activity.SaxFitting;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.activity.Spelling;

/**
 * Learns a wearer's {@link Profile}. Labelled runs (sit, stand, walk) teach the activity model of each wrist that they
 * hold, and ordinary two-wrist wear teaches the baseline. Either alone is enough.
 *
 * <p>For one thread, with no I/O or clock, and in constant memory. Samples are as {@link Detection} takes them, and may
 * be fed live: {@link #lacking} tells when a step has gone on for long enough.
 */
public final class Calibration {
    /** What the words of SAX4HAR hold. */
    public enum Words {
        /** The bounce of steps and the direction of gravity. The default. */
        DIRECTION,
        /** Body acceleration alone, as in Villar et al. 2015: it hardly tells standing from resting. */
        PUBLISHED
    }

    /** Takes one run's samples, each with what the wearer was doing. */
    @FunctionalInterface
    public interface LabelledSink {
        /** As {@link SampleSink#sample}. The label is null in a transition, and wherever it is not known. */
        void sample(Side side, double timeS, double x, double y, double z, @Nullable Activity label);
    }

    /** Eight windows of an activity. With the settling, a step of 4 s gives them. */
    private static final double LEAST_TAUGHT_S = 2;
    /** Patterns that find less of the very walk that they came from were not made from one. A limp may give half. */
    private static final double LEAST_WALK_RECOGNISED = 0.2;

    private final List<SaxFitting> fittings;
    private final Set<Side> labelledWrists = EnumSet.noneOf(Side.class);
    private final Profile start;
    private Profile profile;
    private @Nullable Detection wear;

    /** Starts from a profile: a wrist that is taught gets a new model, and wear adds to the baseline. */
    public Calibration(Profile start) {
        this(start, Words.DIRECTION);
    }

    public Calibration(Profile start, Words words) {
        this.start = start;
        profile = start;
        Spelling spelling = words == Words.PUBLISHED ? Spelling.PUBLISHED : Spelling.DIRECTION;
        fittings = List.of(new SaxFitting(spelling), new SaxFitting(spelling));
    }

    /** Starts a labelled run, on a clock of its own. Runs are pooled, so each may hold just one activity. */
    public LabelledSink run() {
        List<SaxFitting.Run> wrists = fittings.stream().map(SaxFitting::run).toList();
        return (side, timeS, x, y, z, label) -> {
            labelledWrists.add(side);
            wrists.get(side.ordinal()).sample(timeS, x, y, z, label);
        };
    }

    /**
     * Starts a stretch of ordinary wear, on a clock of its own, and ends the one before. All of it is learned as normal
     * at once, so the caller vouches that it holds no new stroke.
     */
    public SampleSink wear() {
        endWear();
        DetectionSettings settings =
                DetectionSettings.defaults().withProfile(profile).withVouchedHealthy(true);
        Detection detection = new Detection(settings, suspicion -> {});
        wear = detection;
        return detection;
    }

    /** Whether the wear so far has added to the baseline. Wrists that lie still teach nothing. */
    public boolean learnedFromWear() {
        return !(wear == null ? profile : wear.profile()).baseline().equals(start.baseline());
    }

    /** The wrists that labelled runs have held. */
    public Set<Side> labelledWrists() {
        return EnumSet.copyOf(labelledWrists);
    }

    /** How much of an activity counts so far. The first 2 s after each change of label and each gap do not. */
    public double taughtS(Side side, Activity activity) {
        return fitting(side).taughtS(activity);
    }

    /** The activities of which a wrist has too little to be fitted. */
    public Set<Activity> lacking(Side side) {
        return Arrays.stream(Activity.values())
                .filter(activity -> taughtS(side, activity) < LEAST_TAUGHT_S)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Activity.class)));
    }

    /**
     * The share, from 0 to 1, of what was taught of an activity that the wrist's new model takes for that activity. It
     * flatters the model, yet shows two activities that look alike. It costs a fit.
     *
     * @throws BadInputException if the wrist cannot be fitted, saying what to record
     */
    public double recognised(Side side, Activity activity) {
        return fitting(side).recognised(fit(side), activity);
    }

    /**
     * Ends any wear, fits each labelled wrist and gives the result. After a refusal more runs may be added. Fitting
     * takes milliseconds for a run of a minute, and grows until each activity has 6 minutes.
     *
     * @throws BadInputException if a labelled wrist cannot be fitted, saying what to record
     */
    public Profile profile() {
        endWear();
        Profile fitted = profile;
        for (Side side : labelledWrists) {
            fitted = fitted.withActivity(side, fit(side));
        }
        return fitted;
    }

    private SaxPatterns fit(Side side) {
        Set<Activity> lacking = lacking(side);
        if (!lacking.isEmpty()) {
            throw new BadInputException("the " + side.label() + " wrist has too little or no "
                    + lacking.stream().map(Activity::label).collect(Collectors.joining(" or "))
                    + "; record about 10 s each of resting (seated), standing and walking, and at least "
                    + Math.round(SaxFitting.SETTLING_S + LEAST_TAUGHT_S) + " s of each without a break");
        }
        SaxPatterns patterns = fitting(side).fit();
        if (fitting(side).recognised(patterns, Activity.WALKING) < LEAST_WALK_RECOGNISED) {
            throw new BadInputException("the " + side.label() + " wrist's walking looks like keeping still; check"
                    + " the labels, and record a walk with the bracelet on that wrist");
        }
        return patterns;
    }

    private SaxFitting fitting(Side side) {
        return fittings.get(side.ordinal());
    }

    private void endWear() {
        if (wear != null) {
            wear.finish();
            profile = wear.profile();
            wear = null;
        }
    }
}
