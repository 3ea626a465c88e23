package org.strokewatch.learning.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.strokewatch.detection.Activity;
import org.strokewatch.learning.report.Html;

/** A comparison as one HTML page of box plots and confusion matrices. It holds no script and loads nothing. */
public final class ComparisonPage {
    private static final Html.Fragments PAGE = new Html.Fragments(ComparisonPage.class, "compare.html");
    private static final double TICK = 0.1;
    /** Light enough for dark text. */
    private static final double DARKEST_SHADE = 0.45;

    private ComparisonPage() {}

    public static String of(List<Result> results, List<String> leftOut) {
        List<Html> sections = results.stream()
                .map(Result::set)
                .distinct()
                .map(set -> section(results.stream()
                        .filter(result -> result.set().equals(set))
                        .toList()))
                .toList();
        List<Html> notes = leftOut.stream()
                .map(cause -> PAGE.of("leftOut", Map.of("cause", cause)))
                .toList();
        List<Html> style = List.of(Html.STYLE, Html.style(ComparisonPage.class, "compare.css"));
        return PAGE.of("page", Map.of("style", style, "sections", sections, "leftOut", notes))
                .toString();
    }

    private static Html section(List<Result> results) {
        double worst = results.stream()
                .mapToDouble(result -> result.errorQuartiles().get(4))
                .max()
                .orElseThrow();
        int steps = Math.max(1, (int) Math.ceil(worst / TICK));
        List<Html> ticks = IntStream.rangeClosed(0, steps)
                .mapToObj(step -> PAGE.of("tick", Map.of("x", 100.0 * step / steps, "text", step * TICK)))
                .toList();
        List<Html> boxes =
                results.stream().map(result -> box(result, steps * TICK)).toList();
        List<Html> matrices = results.stream().map(ComparisonPage::matrix).toList();
        return PAGE.of(
                "section", Map.of("set", results.get(0).set(), "boxes", boxes, "ticks", ticks, "matrices", matrices));
    }

    private static Html box(Result result, double axisEnd) {
        List<Double> errors = result.errorQuartiles();
        List<Double> x = errors.stream().map(error -> 100 * error / axisEnd).toList();
        return PAGE.of(
                "box",
                Map.of(
                        "title", title(result),
                        "least", x.get(0),
                        "lower", x.get(1),
                        "median", x.get(2),
                        "width", x.get(3) - x.get(1),
                        "most", x.get(4),
                        "text", Result.error(errors.get(2))));
    }

    private static Html matrix(Result result) {
        Score score = result.score();
        List<Html> rows = Arrays.stream(Activity.values())
                .map(label -> PAGE.of("row", Map.of("label", label.label(), "cells", cells(score, label))))
                .toList();
        return PAGE.of(
                "matrix",
                Map.of(
                        "title", title(result),
                        "right", Result.percent(score.accuracy()),
                        "error", Result.error(score.meanAbsoluteError()),
                        "ns", Math.round(result.nsPerSample()),
                        "subjects", result.subjects(),
                        "trials", result.trials().size(),
                        "rows", rows));
    }

    private static List<Html> cells(Score score, Activity label) {
        return Arrays.stream(Activity.values())
                .map(found -> score.share(label, found))
                .map(share -> PAGE.of(
                        "cell",
                        Map.of("shade", share.isNaN() ? 0 : DARKEST_SHADE * share, "text", Result.percent(share))))
                .toList();
    }

    private static Html title(Result result) {
        return PAGE.of("title", Map.of("method", result.method(), "protocol", result.protocol()));
    }
}
