package org.strokewatch.detection.fall;

import java.util.Arrays;

/** One wrist's air pressure, and whether to believe it. What cannot be believed counts as not there. */
final class Barometer {
    /** The range of both sensors that the watch is made with. */
    private static final double LEAST_HPA = 300;

    private static final double MOST_HPA = 1100;

    /** A sound sensor's mean changes by about 1 Pa from second to second, and never stands still. */
    private static final double STUCK_PA = 0.01;

    /** Far more than that is water, wind, a duvet pressed on the vent, or a lift. */
    private static final double RESTLESS_PA = 5;

    /** No fall on one floor loses or gains more. A door, a fan or stairs may. */
    private static final double LEAST_GAIN_PA = -15;

    private static final double MOST_GAIN_PA = 25;

    /** Where the seconds next to the blow say this much more or less than those further off, they held a puff. */
    private static final double PUFF_PA = 8;

    /** How far {@link #works} looks back. */
    private static final int LATELY_S = 30;

    private final Recent pascals = new Recent();

    void add(double timeS, double hectopascals) {
        if (hectopascals >= LEAST_HPA && hectopascals <= MOST_HPA && Double.isFinite(timeS)) {
            pascals.add(timeS, 100 * hectopascals);
        }
    }

    boolean works(double nowS) {
        return isSound(pascals.around(nowS, -LATELY_S, 0));
    }

    /** By medians, so that a door's puff is lost. The blow itself shakes the sensor, so its seconds are left out. */
    Descent across(double blowS) {
        double afterPa = median(blowS, 2, 9);
        double nearPa = median(blowS, 1, 4) - median(blowS, -4, -2);
        double widePa = afterPa - median(blowS, -8, -2);
        double gainPa = Double.isNaN(widePa)
                ? nearPa
                : !(Math.abs(nearPa - widePa) <= PUFF_PA) ? widePa : (nearPa + widePa) / 2;
        if (!isSound(pascals.around(blowS, -8, 9))) {
            return Descent.UNKNOWN;
        }
        boolean likely = gainPa >= LEAST_GAIN_PA && gainPa <= MOST_GAIN_PA;
        return new Descent(true, likely ? gainPa : Double.NaN, median(blowS, 25, Sequel.WATCH_S - 1) - afterPa);
    }

    private double median(double timeS, int fromS, int toS) {
        return Recent.median(pascals.around(timeS, fromS, toS));
    }

    private static boolean isSound(double[] seconds) {
        double[] changes = new double[Math.max(0, seconds.length - 1)];
        Arrays.setAll(changes, i -> Math.abs(seconds[i + 1] - seconds[i]));
        return Recent.countAbove(changes, STUCK_PA) > 0 && Recent.median(changes) <= RESTLESS_PA;
    }
}
