package org.strokewatch.learning.fall;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.learning.AllCores;
import org.strokewatch.learning.evaluation.Estimate;
import org.strokewatch.learning.evaluation.Trial;
import org.strokewatch.learning.fall.Corpus.Acted;

/** Prints the tables of docs/falls.md. Each recording is judged by a model that was fitted without its subject. */
final class HeldOut {
    /** Spaced so that about all of the falls find room. */
    private static final double NIGHT_APART_S = 15 * 60;

    private static final double DAY_APART_S = 80;

    private final Corpus corpus;
    private final PrintStream out;
    private final List<String> sets;
    private final List<FallModel> models;

    HeldOut(Corpus corpus, PrintStream out) throws InterruptedException {
        this.corpus = corpus;
        this.out = out;
        sets = corpus.trials.stream().map(Take::group).distinct().toList();
        models = AllCores.map(
                IntStream.range(0, Corpus.FOLDS).boxed().toList(),
                fold -> corpus.fit(take -> corpus.fold(take.subject()) != fold));
    }

    void print() throws InterruptedException {
        out.println("| Trials | Sensitivity, % | Specificity, % |\n|---|---|---|");
        trials("all", corpus.trials, this::heldOut);
        for (String set : sets) {
            trials(set, Take.of(corpus.trials, set), this::heldOut);
        }
        for (String set : sets) {
            FallModel model = corpus.fit(take -> !take.group().equals(set));
            trials(set + ", fitted on the other set", Take.of(corpus.trials, set), take -> model);
        }
        sensor("10 Hz", clip -> clip.at(10));
        sensor("12.5 Hz", clip -> clip.at(12.5));
        sensor("100 Hz", clip -> clip.at(100));
        sensor("31 mg steps", clip -> clip.coarse(4));
        sensor("range of 2 g", clip -> clip.coarse(2));
        sensor("silent 0.2 s after the hardest blow", Clip::broken);
        List<Take> inNights = new ArrayList<>();
        for (int fold = 0; fold < Corpus.FOLDS; fold++) {
            inNights.addAll(splicedIntoNights(fold));
        }
        List<Take> inDays = spliced(corpus.days, corpus.acted.stream(), DAY_APART_S);
        for (String set : sets) {
            trials(set + ", spliced into nights", Take.of(inNights, set), this::heldOut);
            trials(set + ", spliced into everyday wear", Take.of(inDays, set), this::heldOut);
        }
        out.println("\n| Wear | Hours | False falls | Per 24 h |\n|---|---|---|---|");
        for (String group : List.of(Corpus.EVERYDAY, Corpus.MIRRORED, Corpus.HEALTHY)) {
            List<Take> takes = Take.of(corpus.wear, group);
            int falls =
                    takes.stream().mapToInt(take -> take.falls(heldOut(take))).sum();
            double days = OperatingPoint.days(takes);
            out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %d | %s |%n",
                    group,
                    24 * days,
                    falls,
                    text(Estimate.rate(falls, days), 1));
        }
    }

    private FallModel heldOut(Take take) {
        return models.get(corpus.fold(take.subject()));
    }

    private void sensor(String name, UnaryOperator<Clip> sensor) {
        trials("all, " + name, corpus.sensed(sensor), this::heldOut);
    }

    /** A fall goes into a night of its own fold, so that the model has seen neither. */
    private List<Take> splicedIntoNights(int fold) {
        return spliced(
                corpus.realNights.stream()
                        .filter(night -> corpus.fold(night.subject()) == fold)
                        .toList(),
                corpus.acted.stream().filter(acted -> corpus.fold(acted.trial().subject()) == fold),
                NIGHT_APART_S);
    }

    private static List<Take> spliced(List<Trial> recordings, Stream<Acted> trials, double apartS) {
        List<Acted> falls = new ArrayList<>(trials.filter(Acted::fall).toList());
        Collections.shuffle(falls, new Random(1));
        List<Take> takes = new ArrayList<>();
        for (Trial recording : recordings) {
            takes.addAll(Splice.into(recording.file(), falls.subList(takes.size(), falls.size()), apartS));
        }
        return takes;
    }

    private void trials(String name, List<Take> takes, Function<Take, FallModel> model) {
        out.println("| " + name + " | " + right(takes, true, model) + " | " + right(takes, false, model) + " |");
    }

    private static String right(List<Take> takes, boolean fall, Function<Take, FallModel> model) {
        List<Take> own = takes.stream().filter(take -> take.fall() == fall).toList();
        long right = own.stream()
                .filter(take -> take.falls(model.apply(take)) > 0 == fall)
                .count();
        return own.isEmpty() ? "" : text(Estimate.share(right, own.size()), 100) + " of " + own.size();
    }

    private static String text(Estimate estimate, double scale) {
        return String.format(
                Locale.ROOT,
                "%.1f (%.1f to %.1f)",
                scale * estimate.value(),
                scale * estimate.low(),
                scale * estimate.high());
    }
}
