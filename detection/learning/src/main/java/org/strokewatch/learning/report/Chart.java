package org.strokewatch.learning.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;

/**
 * Draws a timeline as lanes over one time axis. Positions are percentages of a lane, so that the browser stretches the
 * drawing to any width while text keeps its size.
 */
final class Chart {
    /** A line is not drawn across more time without a window of asymmetry than this. */
    private static final double LONGEST_JOIN_S = 3600;
    /** In percent of the width. Closer events share the first one's number, which would otherwise be overprinted. */
    private static final double LABEL_ROOM = 10;
    /** A slice that lacks more of its samples is drawn as a gap. */
    private static final double MOST_MISSING = 0.25;

    private final Timeline timeline;
    private final List<Slice> slices;
    private final List<Html> lanes = new ArrayList<>();
    private final List<Html> guides = new ArrayList<>();

    private Chart(Timeline timeline) {
        this.timeline = timeline;
        this.slices = timeline.slices();
    }

    /**
     * Draws the lanes of the wrists that the recording has.
     *
     * @param graded whether the detector grades its evidence
     */
    static Html draw(Timeline timeline, List<Side> wrists, boolean graded) {
        Chart chart = new Chart(timeline);
        Html axis = chart.axis();
        Html flags = chart.flags();
        wrists.forEach(chart::movement);
        wrists.forEach(chart::activity);
        if (wrists.size() == 2 && graded) {
            wrists.forEach(chart::evidence);
        }
        if (timeline.lastAsymmetry().isPresent()) {
            chart.asymmetry();
        }
        return Html.of("chart", Map.of("flags", flags, "lanes", chart.lanes, "axis", axis));
    }

    private Html axis() {
        List<Html> labels = new ArrayList<>();
        double stepS = Spans.step(timeline.lengthS());
        for (double timeS = 0; timeS <= timeline.lengthS(); timeS += stepS) {
            guides.add(Html.of("rule", Map.of("class", "grid", "x", x(timeS))));
            labels.add(label(x(timeS), timeS == 0 ? "0" : Spans.label(timeS, stepS)));
        }
        return Html.of("labels", Map.of("class", "axis", "labels", labels));
    }

    private Html flags() {
        List<Html> labels = new ArrayList<>();
        double[] xs = timeline.events().stream()
                .mapToDouble(event -> x(event.timeS()))
                .toArray();
        double freeFrom = 0;
        for (int i = 0; i < xs.length; i++) {
            guides.add(Html.of("rule", Map.of("class", "event", "x", xs[i])));
            if (xs[i] >= freeFrom) {
                freeFrom = xs[i] + LABEL_ROOM;
                boolean crowded = i + 1 < xs.length && xs[i + 1] < freeFrom;
                labels.add(label(xs[i], (i + 1) + (crowded ? "+" : "")));
            }
        }
        return labels.isEmpty() ? Html.NOTHING : Html.of("labels", Map.of("class", "flags", "labels", labels));
    }

    /** Both wrists share the scale. It is a square root, so that a sleeper's stirring shows beside an impact. */
    private void movement(Side side) {
        double peakG = slices.stream()
                .mapToDouble(slice -> Math.max(slice.arm(Side.LEFT).peakG, slice.arm(Side.RIGHT).peakG))
                .max()
                .orElse(0);
        double topG = DoubleStream.iterate(0.5, g -> 2 * g)
                .filter(g -> g >= peakG)
                .findFirst()
                .orElseThrow();
        lane(
                "movement",
                Map.of("side", side.label(), "top", topG, "middle", topG / 4),
                List.of(
                        area("peak " + side.label(), slice -> Math.sqrt(slice.arm(side).peakG / topG)),
                        area(side.label(), slice -> Math.sqrt(slice.arm(side).meanG() / topG))),
                gaps(i -> missing(i, side)));
    }

    private void activity(Side side) {
        List<Html> bars = Arrays.stream(Activity.values())
                .map(activity -> area(
                        side.label() + " " + activity.label(),
                        slice -> slice.arm(side).activity().orElse(null) == activity ? height(activity) : 0))
                .toList();
        lane("activity", Map.of("side", side.label()), bars, gaps(i -> missing(i, side)));
    }

    private static double height(Activity activity) {
        return switch (activity) {
            case RESTING -> 0.12;
            case STANDING -> 0.5;
            case WALKING -> 0.9;
        };
    }

    private void evidence(Side side) {
        Html area = area(side.label(), slice -> slice.arm(side).peakEvidence);
        lane("evidence", Map.of("side", side.label()), List.of(area), gaps(this::eitherMissing));
    }

    private void asymmetry() {
        Predicate<Slice> measured = slice -> slice.windows > 0;
        lane(
                "angle",
                Map.of(),
                List.of(
                        path("band", "M0 38.9H100V61.1H0z"), // 35 to 55 degrees
                        dots(measured, slice -> slice.angleSumDeg / slice.windows / 90),
                        line(measured, slice -> slice.averageSumDeg / slice.windows / 90)),
                gaps(this::eitherMissing));
        Predicate<Slice> correlated = slice -> slice.correlations > 0;
        if (slices.stream().anyMatch(correlated)) {
            lane(
                    "correlation",
                    Map.of(),
                    List.of(
                            path("band", "M0 0H100V15H0zM0 85H100V100H0z"), // a size of 0.7 or more
                            line(correlated, slice -> (slice.correlationSum / slice.correlations + 1) / 2)),
                    gaps(this::eitherMissing));
        }
    }

    private void lane(String kind, Map<String, ?> words, List<Html> paths, List<Html> gaps) {
        Html caption = Html.of(kind, words);
        lanes.add(Html.of(
                "lane", Map.of("kind", kind, "caption", caption, "paths", paths, "gaps", gaps, "guides", guides)));
    }

    /** Columns from the floor, whose heights run from 0 to 1. */
    private Html area(String style, ToDoubleFunction<Slice> height) {
        StringBuilder outline = new StringBuilder("M0 100");
        long level = 100;
        for (int i = 0; i < slices.size(); i++) {
            long next = Math.round(y(height.applyAsDouble(slices.get(i))));
            if (next != level) {
                outline.append('H').append(Html.number(edge(i))).append('V').append(next);
                level = next;
            }
        }
        return path(style, outline.append("H100V100z").toString());
    }

    private Html dots(Predicate<Slice> present, ToDoubleFunction<Slice> height) {
        return path("dots", points(present, height, -1));
    }

    private Html line(Predicate<Slice> present, ToDoubleFunction<Slice> height) {
        return path("line", points(present, height, Math.max(LONGEST_JOIN_S, timeline.sliceS())));
    }

    /** A point that is joined to no other shows as a dot. */
    private String points(Predicate<Slice> present, ToDoubleFunction<Slice> height, double joinS) {
        StringBuilder outline = new StringBuilder();
        double previous = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < slices.size(); i++) {
            if (present.test(slices.get(i))) {
                String point = Html.number((edge(i) + edge(i + 1)) / 2) + " "
                        + Html.number(y(height.applyAsDouble(slices.get(i))));
                outline.append((i - previous) * timeline.sliceS() <= joinS ? "L" + point : "M" + point + "h0");
                previous = i;
            }
        }
        return outline.toString();
    }

    private List<Html> gaps(IntPredicate missing) {
        List<Html> gaps = new ArrayList<>();
        for (int from = 0; from < slices.size(); from++) {
            int to = from;
            while (to < slices.size() && missing.test(to)) {
                to++;
            }
            if (to > from) {
                gaps.add(Html.of("gap", Map.of("x", edge(from), "width", edge(to) - edge(from))));
                from = to;
            }
        }
        return gaps;
    }

    private boolean eitherMissing(int slice) {
        return missing(slice, Side.LEFT) || missing(slice, Side.RIGHT);
    }

    private boolean missing(int slice, Side side) {
        double spanS = Math.min(timeline.sliceS(), timeline.lengthS() - slice * timeline.sliceS());
        return slices.get(slice).arm(side).dataS < (1 - MOST_MISSING) * spanS;
    }

    private static Html path(String style, String outline) {
        return Html.of("path", Map.of("class", style, "outline", outline));
    }

    private static Html label(double x, String text) {
        return Html.of("label", Map.of("x", x, "text", text));
    }

    private double edge(int slice) {
        return x(slice * timeline.sliceS());
    }

    private double x(double timeS) {
        return 100 * Math.min(1, timeS / timeline.lengthS());
    }

    private static double y(double height) {
        return 100 * (1 - height);
    }
}
