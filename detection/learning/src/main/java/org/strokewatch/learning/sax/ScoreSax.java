package org.strokewatch.learning.sax;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Calibration.Words;

/** Prints the table of docs/activity.md, from the held-out subjects in a folder of labelled runs. */
public final class ScoreSax {
    private ScoreSax() {}

    public static void main(String[] args) throws IOException {
        TreeMap<String, List<Subject>> sets = Subject.fromArguments(args).stream()
                .filter(Subject::heldOut)
                .collect(Collectors.groupingBy(Subject::set, TreeMap::new, Collectors.toList()));
        System.out.println("| Model | Recordings (subjects) | Right | Resting | Standing | Walking"
                + " | Resting taken for walking | MAE |");
        System.out.println("|---".repeat(8) + "|");
        sets.values().forEach(set -> row("Built in", set, ActivityScore.uncalibrated(set)));
        sets.values().forEach(set -> row("Calibrated", set, ActivityScore.calibrated(set, Words.DIRECTION)));
        sets.values().forEach(set -> row("As published", set, ActivityScore.calibrated(set, Words.PUBLISHED)));
    }

    private static void row(String model, List<Subject> set, ActivityScore score) {
        if (Double.isNaN(score.accuracy())) {
            return;
        }
        StringBuilder row = new StringBuilder("| " + model + " | `" + set.get(0).set() + "` (" + set.size() + ") | ");
        row.append(percent(score.accuracy()));
        for (Activity activity : Activity.values()) {
            row.append(percent(score.share(activity, activity)));
        }
        row.append(percent(score.share(Activity.RESTING, Activity.WALKING)));
        System.out.println(row + String.format(Locale.ROOT, "%.3f |", score.meanAbsoluteError()));
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "- | " : String.format(Locale.ROOT, "%.1f%% | ", 100 * share);
    }
}
