package org.strokewatch.recordings;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;

/**
 * A cursor over a table of any named channels, such as a shoe's forces and accelerations, in the file's own units. It
 * streams, for one thread. A row that lacks a value is passed over; all else that is amiss throws
 * {@link BadInputException}.
 */
public final class ChannelRecording implements AutoCloseable {
    private static final int MAX_CHANNELS = 64;
    private static final double MIN_HZ = 1;
    private static final double MAX_HZ = 2000;
    /** Larger than any converter's count, and small enough that no difference overflows. */
    private static final double LARGEST = 1e12;

    private final Cells cells;
    private final ChannelHeader header;
    private final int[] columns;
    /** For each column, its place among the values, or -1. */
    private final int[] places;

    private final double[] values;
    private final @Nullable Double givenHz;
    private final double ticksPerS;
    private final Dates dates = new Dates(null);
    private double stepS;
    private long rows;
    private double firstS = Double.NaN;
    private double timeS = -1;
    private int labelMark;

    private ChannelRecording(Cells cells, ChannelHeader header, List<String> channels, @Nullable Double givenHz) {
        this.cells = cells;
        this.header = header;
        this.givenHz = givenHz;
        columns = header.columnsOf(channels, cells);
        if (columns.length > MAX_CHANNELS) {
            throw cells.badLine(header.line(), "over " + MAX_CHANNELS + " channels; choose some with --channels");
        }
        if (givenHz == null && header.time() < 0) {
            throw cells.badLine(header.line(), "no time column; " + Timing.RATE_OPTION);
        }
        values = new double[columns.length];
        places = new int[header.names().size()];
        Arrays.fill(places, -1);
        for (int i = 0; i < columns.length; i++) {
            places[columns[i]] = i;
        }
        ticksPerS = header.time() < 0
                ? 1
                : Objects.requireNonNullElse(header.names().get(header.time()).ticksPerS(), 1.0);
    }

    /**
     * Opens a file, and settles its rate from the first rows.
     *
     * @param channels the columns to read, in this order; if empty, all that hold numbers, but for the time
     * @param rateHz the rate of evenly spaced rows, in place of their times
     */
    public static ChannelRecording open(Path file, List<String> channels, @Nullable Double rateHz) {
        if (rateHz != null && !(rateHz >= MIN_HZ && rateHz <= MAX_HZ)) {
            throw new BadInputException("--rate must be from " + MIN_HZ + " to " + MAX_HZ + " Hz, not " + rateHz);
        }
        InputStream in = Bytes.open(file);
        try {
            Preview preview = new Preview(file.toString(), in);
            ChannelHeader header = ChannelHeader.read(preview.beginning(','));
            Cells whole = new Cells(file.toString(), preview.whole(), header.separator());
            ChannelRecording recording = new ChannelRecording(whole, header, channels, rateHz);
            recording.stepS = rateHz != null
                    ? 1 / rateHz
                    : new ChannelRecording(preview.beginning(header.separator()), header, channels, null).usualStepS();
            return recording;
        } catch (BadInputException e) {
            Bytes.close(in);
            throw e;
        }
    }

    /** In lower case, in the order of {@link #values}. */
    public List<String> channels() {
        return Arrays.stream(columns)
                .mapToObj(column -> ChannelHeader.key(name(column)))
                .toList();
    }

    /** The usual time from one sample to the next. */
    public double stepS() {
        return stepS;
    }

    public boolean labelled() {
        return header.label() >= 0;
    }

    /** Moves to the next sample; false at the end. */
    public boolean next() {
        while (cells.nextLine()) {
            if (cells.line() > header.lastLine() && !cells.isBlank() && readRow()) {
                return true;
            }
        }
        return false;
    }

    /** From the first row; it always rises. */
    public double timeS() {
        return timeS;
    }

    /** This sample, without a copy: the next overwrites it. */
    public double[] values() {
        return values;
    }

    /** This sample's activity in lower case; empty if it has none. */
    public String label() {
        return labelMark < 0 ? "" : ChannelHeader.key(cells.textAt(labelMark));
    }

    /** An exception that names the file and this sample's line. */
    public BadInputException badLine(String cause) {
        return cells.badLine(cause);
    }

    @Override
    public void close() {
        cells.close();
    }

    /** The mean of the steps that are no gaps: finer than the median, where times are rounded. */
    private double usualStepS() {
        double[] steps = new double[Preview.MAX_ROWS];
        int count = 0;
        for (double lastS = next() ? timeS : 0; count < steps.length && next(); lastS = timeS) {
            steps[count++] = timeS - lastS;
        }
        if (count == 0) {
            throw cells.badFile("fewer than two whole rows; record for longer, with a value for every channel");
        }
        Arrays.sort(steps, 0, count);
        double median = steps[count / 2];
        double usual = Arrays.stream(steps, 0, count)
                .filter(step -> step < 1.75 * median)
                .average()
                .orElseThrow();
        if (usual > 1.01 / MIN_HZ || usual < 0.99 / MAX_HZ) {
            throw cells.badFile(String.format(
                    Locale.ROOT,
                    "its times give %.3g samples a second, outside %.0f to %.0f; put their unit in the header, as in"
                            + " time_ms, or %s",
                    1 / usual,
                    MIN_HZ,
                    MAX_HZ,
                    Timing.RATE_OPTION));
        }
        return usual;
    }

    private boolean readRow() {
        double rowS = givenHz == null ? Double.NaN : rows++ / givenHz;
        boolean whole = true;
        labelMark = -1;
        for (int column = 0; column < places.length; column++) {
            if (!cells.hasCell()) {
                throw badLine("only " + column + " of the header's " + places.length
                        + " cells; if the file was cut short, or this is no sample, remove the line");
            }
            if (places[column] >= 0) {
                values[places[column]] = readValue(column);
                whole &= !Double.isNaN(values[places[column]]);
            } else if (column == header.time() && givenHz == null) {
                rowS = readTimeS();
            } else if (column == header.label()) {
                labelMark = cells.skip();
            } else {
                cells.skip();
            }
        }
        while (cells.hasCell()) {
            if (cells.take()) {
                throw badLine("more than the header's " + places.length
                        + " cells; with decimal commas, part the cells by semicolons");
            }
        }
        return advanceTo(rowS) && whole;
    }

    private boolean advanceTo(double rowS) {
        if (Double.isNaN(rowS)) {
            return false;
        }
        if (Double.isNaN(firstS)) {
            firstS = rowS;
        }
        if (rowS - firstS <= timeS) {
            throw badLine(
                    "the time does not advance; keep each recording in a file of its own, or " + Timing.RATE_OPTION);
        }
        timeS = rowS - firstS;
        return true;
    }

    private double readValue(int column) {
        double value = cells.number(name(column));
        if (Math.abs(value) > LARGEST) {
            throw badLine(name(column) + " is " + cells.quoteLast() + ", too large for a sensor; mend the row, or"
                    + " leave the column out with --channels");
        }
        return value;
    }

    private double readTimeS() {
        String text = cells.textAt(cells.position);
        if (text.indexOf(':') < 0) {
            return cells.number(name(header.time())) / ticksPerS;
        }
        cells.skip();
        long nanos = dates.parse(text);
        if (nanos >= Dates.AMBIGUOUS) {
            throw badLine(name(header.time()) + " is " + Cells.quote(text)
                    + ", not a time such as 2024-02-01 23:59:58.040; " + Timing.RATE_OPTION);
        }
        return (double) nanos / Origin.NANOS_PER_S;
    }

    private String name(int column) {
        return header.names().get(column).text();
    }
}
