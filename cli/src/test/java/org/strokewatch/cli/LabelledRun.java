package org.strokewatch.cli;

/** A made-up wrist at 16 Hz: level at rest, hanging otherwise, and bouncing in a walk. */
final class LabelledRun {
    private LabelledRun() {}

    /** @param labels in order, with spaces between */
    static String csv(String header, String labels, int secondsEach) {
        StringBuilder csv = new StringBuilder(header + "\n");
        int row = 0;
        for (String label : labels.split(" ")) {
            for (int end = row + secondsEach * 16; row < end; row++) {
                double timeS = row / 16.0;
                double stepG = label.equals("walking") ? 0.3 * Math.sin(11 * timeS) : 0;
                String axes = label.equals("resting") ? "0,0,1" : (float) (1 + stepG) + ",0,0";
                csv.append(timeS + "," + axes + "," + label + "\n");
            }
        }
        return csv.toString();
    }
}
