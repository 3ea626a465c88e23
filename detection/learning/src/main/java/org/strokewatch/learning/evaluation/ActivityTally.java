package org.strokewatch.learning.evaluation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.learning.evaluation.Estimate.Part;

/**
 * Compares one wrist's activity with a recording's labels, sample by sample, in constant memory. A sample for which
 * the classifier has no answer yet counts as wrong.
 *
 * <p>The mean absolute error (Villar et al. 2015) is averaged over samples and states. During a transition the truth
 * passes linearly from the label before it to the label after.
 */
public final class ActivityTally {
    /** The start of each label is left out of accuracy and recall: no classifier that streams can know it yet. */
    private static final double SETTLING_S = 2;
    /** A longer stretch without a label is no transition, and is not scored. */
    private static final double LONGEST_TRANSITION_S = 30;

    private static final int STATES = Activity.values().length;

    /** By label, then by answer, with "none" last. */
    private final long[][] confusion = new long[STATES][STATES + 1];

    private double error;
    private long samples;

    private @Nullable Activity label;
    private double labelFromS;
    private double labelUntilS;
    // Of the transition in hand, by answer, with "none" last: the samples, and the sum of their seconds into it.
    private final long[] pending = new long[STATES + 1];
    private final double[] pendingS = new double[STATES + 1];
    private boolean inTransition;

    public void add(double timeS, @Nullable Activity truth, @Nullable Activity answer) {
        if (truth == null) {
            int index = answer == null ? STATES : answer.ordinal();
            pending[index]++;
            pendingS[index] += timeS - labelUntilS;
            inTransition = true;
            return;
        }
        if (truth != label || inTransition) {
            endTransition(truth, timeS - labelUntilS);
            label = truth;
            labelFromS = timeS;
        }
        labelUntilS = timeS;
        samples++;
        error += answer == truth ? 0 : answer == null ? 1 : 2;
        if (timeS - labelFromS >= SETTLING_S) {
            confusion[truth.ordinal()][answer == null ? STATES : answer.ordinal()]++;
        }
    }

    /** The scored samples of a label that got an answer, or with null none. */
    public long count(Activity truth, @Nullable Activity answer) {
        return confusion[truth.ordinal()][answer == null ? STATES : answer.ordinal()];
    }

    /** The mean absolute error times {@link #samples}. */
    public double absoluteError() {
        return error / STATES;
    }

    /** The samples that the mean absolute error covers. */
    public long samples() {
        return samples;
    }

    Part accuracy() {
        return new Part(
                Arrays.stream(Activity.values())
                        .mapToLong(activity -> count(activity, activity))
                        .sum(),
                Arrays.stream(confusion).flatMapToLong(Arrays::stream).sum());
    }

    Part recall(Activity activity) {
        return new Part(
                count(activity, activity),
                Arrays.stream(confusion[activity.ordinal()]).sum());
    }

    Part meanAbsoluteError() {
        return new Part(absoluteError(), samples);
    }

    private void endTransition(Activity next, double lengthS) {
        if (label != null && lengthS > 0 && lengthS <= LONGEST_TRANSITION_S) {
            for (Activity answer : Activity.values()) {
                long count = pending[answer.ordinal()];
                double towardsNext = pendingS[answer.ordinal()] / lengthS;
                double agreement = (answer == next ? towardsNext : 0) + (answer == label ? count - towardsNext : 0);
                error += 2 * (count - agreement);
            }
            error += pending[STATES];
            samples += Arrays.stream(pending).sum();
        }
        Arrays.fill(pending, 0);
        Arrays.fill(pendingS, 0);
        inTransition = false;
    }
}
