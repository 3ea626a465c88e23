package org.strokewatch.detection.activity;

/** What was learned about one wrist's activities, from a population or from the wearer. Immutable. */
public interface ActivityModel {
    /**
     * Reads the {@link #text} of a model of this {@link #method}. A new method is one more case here.
     *
     * @throws IllegalArgumentException with the cause; a {@link BadLineException} if one line is to blame
     */
    static ActivityModel parse(String method, String text) {
        return switch (method) {
            case SaxPatterns.METHOD -> SaxPatterns.parse(text);
            default ->
                throw new IllegalArgumentException("the method " + method + " is unknown; a newer release may have it");
        };
    }

    /** The name of the method, as in a profile and in {@code calibrate --method}. */
    String method();

    /** The model as a profile stores it: first its own version, and no line that starts with {@code [}. */
    String text();

    /** A fresh classifier, for one wrist. */
    ActivityClassifier classifier();
}
