package org.strokewatch.recordings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.strokewatch.recordings.Layout.Line;

/**
 * The header of a table of named channels: the line that names most columns, among those before the first samples.
 *
 * @param lastLine the header's own, or that of a row of units below it
 * @param time the column of times, or -1
 * @param label the column of activities, or -1
 * @param numeric the columns with a number in some early row; the others hold remarks
 */
record ChannelHeader(
        char separator, long line, long lastLine, List<ColumnName> names, int time, int label, BitSet numeric) {
    private static final String SEPARATORS = "\t;|, ";
    private static final int MAX_TITLE_LINES = 50;
    private static final List<String> LABELS = List.of("activity", "posture", "label");
    /** Row numbers and days would tell a classifier which file it is in. */
    private static final List<String> NO_CHANNELS = List.of("", "index", "unnamed: 0", "date");

    static ChannelHeader read(Lines lines) {
        List<Line> titles = new ArrayList<>();
        while (titles.size() < MAX_TITLE_LINES && lines.nextLine()) {
            Line line = new Line(lines.line(), lines.wholeLine());
            if (line.text().indexOf(0) >= 0) {
                throw lines.badLine("this is no text; export the recording as CSV");
            }
            for (char separator : SEPARATORS.toCharArray()) {
                if (isSample(line, separator)) {
                    int width = line.cells(separator).size();
                    if (titles.stream().anyMatch(title -> title.cells(separator).size() >= width)) {
                        return of(titles, separator, numericColumns(lines, separator));
                    }
                    if (line.numbers(separator) >= 3) {
                        throw lines.badLine("no header above names these " + width
                                + " cells; add one such as time,heel,toe,activity");
                    }
                }
            }
            titles.add(line);
        }
        throw lines.badFile("no samples under a header; a shoe recording has a header such as time,heel,toe,activity"
                + " and a row of numbers for each sample");
    }

    /** The columns of these channels or, if none is named, all that hold numbers. Case does not matter. */
    int[] columnsOf(List<String> channels, Lines lines) {
        List<String> keys = names.stream().map(name -> key(name.text())).toList();
        List<String> wanted = !channels.isEmpty()
                ? channels.stream().map(ChannelHeader::key).toList()
                : IntStream.range(0, keys.size())
                        .filter(i -> numeric.get(i) && i != time && i != label && !NO_CHANNELS.contains(keys.get(i)))
                        .mapToObj(keys::get)
                        .toList();
        if (wanted.isEmpty()) {
            throw lines.badLine(line, "no channel; add a column for each sensor");
        }
        for (String key : wanted) {
            if (!keys.contains(key) || keys.indexOf(key) == time || keys.indexOf(key) == label) {
                throw lines.badLine(
                        line,
                        "no channel " + Cells.quote(key) + " in " + Cells.quote(String.join(",", keys))
                                + "; record with the same sensors, under the same names");
            }
            if (keys.indexOf(key) != keys.lastIndexOf(key)) {
                throw lines.badLine(line, "two columns are named " + Cells.quote(key) + "; rename one");
            }
        }
        return wanted.stream().distinct().mapToInt(keys::indexOf).toArray();
    }

    static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** A title may hold a number too, but a sample has one for every two cells. */
    private static boolean isSample(Line line, char separator) {
        long filled =
                line.cells(separator).stream().filter(cell -> !cell.isEmpty()).count();
        long numbers = line.numbers(separator);
        return filled >= 2 && numbers >= 1 && numbers >= filled - Math.max(separator == ' ' ? 1 : 2, filled / 2);
    }

    private static BitSet numericColumns(Lines lines, char separator) {
        BitSet numeric = new BitSet();
        int rows = 0;
        do {
            List<String> cells = Cells.split(lines.wholeLine(), separator);
            for (int i = numeric.nextClearBit(0); i < cells.size(); i = numeric.nextClearBit(i + 1)) {
                numeric.set(i, Layout.isNumber(cells.get(i)));
            }
        } while (++rows < Preview.MAX_ROWS && lines.nextLine());
        return numeric;
    }

    private static ChannelHeader of(List<Line> titles, char separator, BitSet numeric) {
        Line header = titles.stream()
                .max(Comparator.comparing((Line line) -> timeIn(line.names(separator)) >= 0
                                && line.cells(separator).size() > 1)
                        .thenComparingInt(line -> line.cells(separator).size()))
                .orElseThrow();
        List<ColumnName> names = new ArrayList<>(header.names(separator));
        int time = timeIn(names);
        long lastLine = header.number();
        for (Line below : titles.subList(titles.indexOf(header) + 1, titles.size())) {
            List<String> units = below.cells(separator);
            if (below.numbers(separator) > 0) {
                break;
            }
            if (time >= 0 && time < units.size()) {
                names.set(time, names.get(time).withUnit(units.get(time)));
            }
            lastLine = below.number();
        }
        List<String> keys = names.stream().map(name -> key(name.text())).toList();
        int label = LABELS.stream()
                .mapToInt(keys::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
        return new ChannelHeader(separator, header.number(), lastLine, List.copyOf(names), time, label, numeric);
    }

    private static int timeIn(List<ColumnName> names) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).timeRank() > 0)
                .boxed()
                .max(Comparator.comparingInt(i -> names.get(i).timeRank()))
                .orElse(-1);
    }
}
