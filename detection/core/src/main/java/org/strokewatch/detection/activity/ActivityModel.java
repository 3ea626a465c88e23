package org.strokewatch.detection.activity;

/** What was learned about one wrist's activities, from a population or from the wearer. Immutable. */
public interface ActivityModel {
    /** The name of the method, as in a profile and in {@code calibrate --method}. */
    String method();

    /** The model as a profile stores it: first its own version, and no line that starts with {@code [}. */
    String text();

    /** A fresh classifier, for one wrist. */
    ActivityClassifier classifier();
}
