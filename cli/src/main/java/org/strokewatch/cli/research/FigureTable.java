package org.strokewatch.cli.research;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.learning.evaluation.Estimate;
import org.strokewatch.learning.evaluation.Figure;
import org.strokewatch.learning.evaluation.Measure;

/** Figures as a person reads them: a block for each measure, in which the detectors stand under one another. */
final class FigureTable {
    private record Row(Measure measure, List<String> cells) {}

    private FigureTable() {}

    /** Takes each detector's name and figures. A figure that is the same for all detectors is printed once. */
    static void print(PrintWriter out, List<String> names, List<List<Figure>> figures) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < figures.get(0).size(); i++) {
            int index = i;
            List<Figure> rivals = figures.stream().map(own -> own.get(index)).toList();
            if (names.size() > 1 && rivals.stream().distinct().count() == 1) {
                rows.add(row("each detector", rivals.get(0)));
            } else {
                IntStream.range(0, names.size()).forEach(d -> rows.add(row(names.get(d), rivals.get(d))));
            }
        }
        String format = "  %-" + width(rows, 0) + "s  %-" + width(rows, 1) + "s  %" + width(rows, 2) + "s  %-"
                + width(rows, 3) + "s  %s%n";
        Measure block = null;
        for (Row row : rows) {
            if (row.measure() != block) {
                out.println((block == null ? "" : "\n") + row.measure().title());
                block = row.measure();
            }
            out.printf(Locale.ROOT, format, row.cells().toArray());
        }
        out.println("\nIn brackets: 95% confidence intervals.");
    }

    private static Row row(String detector, Figure figure) {
        Estimate estimate = figure.estimate();
        Measure measure = figure.measure();
        String interval = "(" + number(measure, estimate.low()) + " to " + number(measure, estimate.high()) + ")";
        String value = number(measure, estimate.value());
        return new Row(measure, List.of(Terminal.plain(figure.group()), detector, value, interval, figure.basis()));
    }

    private static String number(Measure measure, double value) {
        if (Double.isInfinite(value)) {
            return "never";
        }
        return switch (measure.unit()) {
            case NUMBER -> String.format(Locale.ROOT, value < 10 ? "%.2f" : "%.1f", value);
            case SHARE -> String.format(Locale.ROOT, "%.1f%%", 100 * value);
            case ERROR -> String.format(Locale.ROOT, "%.3f", value);
        };
    }

    private static int width(List<Row> rows, int column) {
        return rows.stream()
                .mapToInt(row -> row.cells().get(column).length())
                .max()
                .orElse(1);
    }
}
