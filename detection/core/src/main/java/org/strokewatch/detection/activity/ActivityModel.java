package org.strokewatch.detection.activity;

/** What was learned about one wrist's activities, from a population or from the wearer. Immutable. */
public interface ActivityModel {
    /** A fresh classifier, for one wrist. */
    ActivityClassifier classifier();
}
