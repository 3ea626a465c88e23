package org.strokewatch.detection.activity;

import org.strokewatch.detection.Activity;
import org.strokewatch.detection.signal.Motion;

/** Tells one wrist's activity from its samples, in constant memory. The seam between detection and a learned model. */
public interface ActivityClassifier {
    /** Takes the next sample, and says whether there are new certainties to read. */
    boolean add(Motion motion);

    /** Forgets the signal so far; called before the first sample and after each gap. */
    void restart();

    /** From 0 to 1. The three need not add up to 1. */
    double certainty(Activity activity);

    /** The activity with the highest certainty. */
    Activity likeliest();
}
