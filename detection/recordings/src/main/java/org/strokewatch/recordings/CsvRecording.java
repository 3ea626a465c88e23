package org.strokewatch.recordings;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Columns.Role;

/** The rows of a table of samples, checked as they are read. A wrist whose three cells are empty has no sample. */
final class CsvRecording implements Recording {
    /** Wrist sensors end at 16 g or so. Far past that the unit is wrong: gravity alone is 1000 in mg. */
    private static final int MAX_ACCELERATION_G = 100;

    /** Unix time in seconds stays below this until the year 2286; in milliseconds it passed it in 1970. */
    private static final double MAX_TIME_S = 1e10;

    private static final int TIME = Role.TIME.ordinal();
    private static final int LEFT_X = Role.LEFT_X.ordinal();
    private static final int RIGHT_X = Role.RIGHT_X.ordinal();
    private static final int ACTIVITY = Role.ACTIVITY.ordinal();
    private static final Activity[] ACTIVITIES = Activity.values();
    private static final byte[][] LABELS = Arrays.stream(ACTIVITIES)
            .map(activity -> activity.label().getBytes(StandardCharsets.US_ASCII))
            .toArray(byte[][]::new);

    private final Cells cells;
    private final Columns columns;
    private final String[] names;
    private final int[] roles;

    /** This row's numbers by the ordinal of their role; NaN for an empty cell or an absent column. */
    private final double[] values = new double[ACTIVITY];

    private final double[] lastSampleS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private double lastRowS = Double.NEGATIVE_INFINITY;
    private double firstRowS = Double.NaN;
    private int labelMark = -1;

    /** @param cells on the last line before the samples */
    CsvRecording(Cells cells, Columns columns) {
        this.cells = cells;
        this.columns = columns;
        this.names = columns.names().toArray(String[]::new);
        this.roles = columns.roles().stream().mapToInt(Role::ordinal).toArray();
        Arrays.fill(values, Double.NaN);
    }

    @Override
    public Set<Side> wrists() {
        return columns.wrists();
    }

    @Override
    public boolean next() {
        while (cells.nextLine()) {
            readRow();
            boolean left = hasSample(Side.LEFT, LEFT_X);
            boolean right = hasSample(Side.RIGHT, RIGHT_X);
            if (left || right) {
                advanceTime(left, right);
                return true;
            }
        }
        if (Double.isNaN(firstRowS)) {
            throw cells.badFile("there are no samples after the header");
        }
        return false;
    }

    @Override
    public double timeS() {
        return lastRowS - firstRowS;
    }

    @Override
    public void passTo(SampleSink sink) {
        // One call site, so that the compiler inlines the detectors once.
        for (int x = LEFT_X; x <= RIGHT_X; x += RIGHT_X - LEFT_X) {
            if (!Double.isNaN(values[x])) {
                sink.sample(x == LEFT_X ? Side.LEFT : Side.RIGHT, timeS(), values[x], values[x + 1], values[x + 2]);
            }
        }
    }

    @Override
    public boolean labelled() {
        return columns.roles().contains(Role.ACTIVITY);
    }

    @Override
    public @Nullable Activity activity() {
        if (labelMark < 0) {
            return null;
        }
        for (int i = 0; i < LABELS.length; i++) {
            if (cells.equalsAt(labelMark, LABELS[i])) {
                return ACTIVITIES[i];
            }
        }
        String label = cells.textAt(labelMark);
        return switch (label.toLowerCase(Locale.ROOT)) {
            case "resting" -> Activity.RESTING;
            case "standing" -> Activity.STANDING;
            case "walking" -> Activity.WALKING;
            case "transition", "" -> null;
            default ->
                throw cells.badLine(
                        "activity is " + Cells.quote(label) + "; use resting, standing, walking or transition");
        };
    }

    @Override
    public void close() {
        cells.close();
    }

    private void readRow() {
        for (int column = 0; column < roles.length; column++) {
            if (!cells.hasCell()) {
                throw cells.badLine("only " + column + " of the header's " + roles.length
                        + " cells; if the file was cut short, remove this line");
            }
            int role = roles[column];
            if (role < ACTIVITY) {
                double value = cells.number(names[column]);
                if (Math.abs(value) > (role == TIME ? MAX_TIME_S : MAX_ACCELERATION_G)) {
                    throw cells.badLine(names[column] + " is " + cells.quoteLast() + ", too large to be in "
                            + (role == TIME ? "seconds" : "g") + "; convert the column");
                }
                values[role] = value;
            } else if (role == ACTIVITY) {
                labelMark = cells.skip();
            } else {
                cells.skip();
            }
        }
        while (cells.hasCell()) {
            if (!cells.text().isEmpty()) {
                throw cells.badLine("more than the header's " + roles.length + " cells; write decimals with a point");
            }
        }
    }

    private boolean hasSample(Side side, int x) {
        if (!Double.isNaN(values[x] + values[x + 1] + values[x + 2])) {
            return true;
        }
        if (Double.isNaN(values[x]) && Double.isNaN(values[x + 1]) && Double.isNaN(values[x + 2])) {
            return false;
        }
        throw cells.badLine("the " + side.label() + " wrist lacks an axis; give all three or leave all three empty");
    }

    private void advanceTime(boolean left, boolean right) {
        double timeS = values[TIME];
        if (Double.isNaN(timeS)) {
            throw cells.badLine("the time is empty; every sample needs one");
        }
        if (timeS < lastRowS) {
            throw cells.badLine(
                    "time goes backwards, from " + lastRowS + " to " + timeS + "; sort the rows or split the file");
        }
        if ((left && timeS == lastSampleS[0]) || (right && timeS == lastSampleS[1])) {
            throw cells.badLine("time " + timeS + " repeats; remove the double, or give times more decimals");
        }
        if (left) {
            lastSampleS[0] = timeS;
        }
        if (right) {
            lastSampleS[1] = timeS;
        }
        if (Double.isNaN(firstRowS)) {
            firstRowS = timeS;
        }
        lastRowS = timeS;
    }
}
