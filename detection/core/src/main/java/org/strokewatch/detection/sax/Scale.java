package org.strokewatch.detection.sax;

/**
 * The mean and deviation by which a series is normalised. They are the wearer's, never a window's own, which would make
 * rest and walking look alike.
 */
public record Scale(double meanG, double deviationG) {
    public Scale {
        if (!(Double.isFinite(meanG) && Double.isFinite(deviationG) && deviationG > 0)) {
            throw new IllegalArgumentException(
                    "a scale needs a mean, and a deviation above 0, not " + meanG + " and " + deviationG);
        }
    }

    public double normalise(double valueG) {
        return (valueG - meanG) / deviationG;
    }
}
