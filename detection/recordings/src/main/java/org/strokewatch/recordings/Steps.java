package org.strokewatch.recordings;

import java.util.Arrays;
import org.strokewatch.detection.BadInputException;

/** The times of one wrist's first samples, in the file's own unit, and their usual step through gaps and batches. */
final class Steps {
    /** Phones stamp a batch of samples at least every second or two; a longer one has lost its seconds. */
    static final double MAX_BATCH_S = 2.5;

    /** A step this many times the long ones is a gap. */
    private static final int GAP_FACTOR = 5;

    /** Below this many steps, the longest 3% are a single step, which may be the gap. */
    private static final int MANY_STEPS = 40;

    private final Cells cells;
    private final Decimal first = new Decimal();
    private final double[] steps = new double[Preview.MAX_ROWS];
    private final int[] samples = new int[Preview.MAX_ROWS];
    private int count;
    private int seen;
    private int doubles;
    private long firstLine;
    private final double usual;

    /** A bad row ends the look, and is refused when the reading comes to it, unless too little came before it. */
    Steps(Rows rows, boolean dated) {
        cells = rows.cells;
        try {
            collect(rows, dated);
        } catch (BadInputException e) {
            if (count == 0) {
                throw e;
            }
        }
        if (seen == 0) {
            throw cells.badFile("there are no samples after the header");
        }
        usual = usualStep();
    }

    /** From a sample to the next; NaN if the time never rises. */
    double usual() {
        return usual;
    }

    /** The first time, times ten to this power. */
    long first(int power) {
        return first.scaled(power);
    }

    boolean repeats() {
        return seen > count + 1;
    }

    /** Whether many samples that differ share a time. Equal ones among them are then samples too, and no doubles. */
    boolean batched() {
        int shared = seen - count - 1;
        return shared - doubles > seen / 20 || shared > seen * 3 / 4;
    }

    /** The usual step in seconds, if the times are fine enough to space the samples by. */
    double checked(double ticksPerS) {
        if (seen > 2 * (count + 1) && (count == 0 || quantile(0.5) / ticksPerS > MAX_BATCH_S)) {
            throw bad("the time repeats over many samples, as if rounded; export the file again, or "
                    + Timing.RATE_OPTION);
        }
        return usual / ticksPerS;
    }

    BadInputException bad(String cause) {
        return cells.badLine(firstLine, cause);
    }

    private void collect(Rows rows, boolean dated) {
        boolean left = true;
        double last = 0;
        double[] previous = new double[rows.values.length];
        while (seen < Preview.MAX_ROWS && rows.next()) {
            double time = dated ? rows.nanos : number(rows);
            if (dated ? rows.nanos == Cells.EMPTY : Double.isNaN(time)) {
                throw cells.badLine("the time is empty; every sample needs one");
            }
            if (seen == 0) {
                left = rows.left;
                firstLine = cells.line();
            } else if (!(left ? rows.left : rows.right)) {
                continue;
            } else if (time != last) {
                steps[count++] = Math.abs(time - last);
            } else if (Arrays.equals(previous, rows.values)) {
                doubles++;
            }
            System.arraycopy(rows.values, 0, previous, 0, previous.length);
            samples[count]++;
            seen++;
            last = time;
        }
    }

    private double number(Rows rows) {
        int position = cells.position;
        cells.position = rows.timeMark;
        if (seen == 0 && cells.take()) {
            first.scan(cells.buffer, cells.from, cells.to);
        }
        cells.position = rows.timeMark;
        double time = cells.number("time");
        cells.position = position;
        return time;
    }

    private double usualStep() {
        if (count == 0) {
            return Double.NaN;
        }
        double longest = GAP_FACTOR * quantile(count < MANY_STEPS ? 0.5 : 0.97);
        double span = 0;
        int spanned = 0;
        // The first batch may be a part of one.
        for (int i = count > 2 && samples[1] > 1 ? 1 : 0; i < count; i++) {
            if (steps[i] <= longest) {
                span += steps[i];
                spanned += batched() ? samples[i] : 1;
            }
        }
        return span / spanned;
    }

    private double quantile(double share) {
        double[] sorted = Arrays.copyOf(steps, count);
        Arrays.sort(sorted);
        return sorted[(int) (share * (count - 1))];
    }
}
