package org.strokewatch.learning.fall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.learning.AllCores;
import org.strokewatch.learning.evaluation.Manifest;
import org.strokewatch.learning.evaluation.Trial;
import org.strokewatch.recordings.Recording;

/** All that the fall model is fitted and tested on, read once, with each subject dealt to a fold. */
final class Corpus {
    static final int FOLDS = 5;
    static final String EVERYDAY = "everyday";
    /** The nights whose signal is real. */
    static final String MIRRORED = "mirrored";

    static final String HEALTHY = "healthy";

    /** A short trial, acted or not. */
    record Acted(Trial trial, Clip clip) {
        boolean fall() {
            return trial.truth() instanceof Trial.Fall;
        }

        Take take(UnaryOperator<Clip> sensor) {
            Clip sensed = sensor.apply(clip);
            return new Take(trial.group(), trial.subject(), fall(), 0, sensed.endS(), Take.impactsOf(sensed::play));
        }
    }

    final List<Acted> acted;
    /** The acted trials as they were recorded. */
    final List<Take> trials;
    /** Everyday wear and nights, which hold no fall. */
    final List<Take> wear = new ArrayList<>();

    final List<Trial> realNights;
    final List<Trial> days;

    /** The acted trials as slower and coarser sensors would have recorded them. */
    private final List<Take> variants = new ArrayList<>();

    private final Map<String, Integer> folds = new TreeMap<>();

    Corpus(Path falls, Path everyday, Path nights) throws InterruptedException {
        acted = AllCores.map(Manifest.read(falls).trials(), trial -> new Acted(trial, Clip.read(trial.file())));
        trials = sensed(clip -> clip);
        variants.addAll(sensed(clip -> clip.at(12.5)));
        variants.addAll(sensed(clip -> clip.at(16).coarse(4)));
        List<Trial> healthy = Manifest.read(nights).trials().stream()
                .filter(trial -> trial.truth() instanceof Trial.Nothing)
                .toList();
        realNights =
                healthy.stream().filter(trial -> trial.group().equals(MIRRORED)).toList();
        days = Manifest.read(everyday).trials();
        wear.addAll(AllCores.map(days, trial -> worn(trial, EVERYDAY)));
        wear.addAll(AllCores.map(healthy, trial -> worn(trial, trial.group())));
        Stream.concat(trials.stream(), wear.stream())
                .map(Take::subject)
                .distinct()
                .sorted()
                .forEachOrdered(subject -> folds.put(subject, folds.size() % FOLDS));
    }

    List<Take> sensed(UnaryOperator<Clip> sensor) {
        return acted.stream().map(one -> one.take(sensor)).toList();
    }

    int fold(String subject) {
        return folds.getOrDefault(subject, 0);
    }

    /** The network and its operating point, both from the chosen recordings alone. */
    FallModel fit(Predicate<Take> chosen) {
        List<Take> ownTrials = trials.stream().filter(chosen).toList();
        List<Take> ownWear = wear.stream()
                .filter(chosen)
                .filter(take -> !take.group().equals(HEALTHY))
                .toList();
        List<Take> all = new ArrayList<>(ownTrials);
        variants.stream().filter(chosen).forEach(all::add);
        ownWear.stream().map(Corpus::withoutTwins).forEach(all::add);
        return OperatingPoint.choose(Network.fit(all), ownTrials, ownWear);
    }

    private static Take withoutTwins(Take take) {
        return new Take(
                take.group(),
                take.subject(),
                take.fall(),
                take.startS(),
                take.durationS(),
                take.impacts().stream()
                        .filter(impact ->
                                impact.side() == Side.LEFT || !take.group().equals(MIRRORED))
                        .toList());
    }

    private static Take worn(Trial trial, String group) {
        double[] durationS = {0};
        var impacts = Take.impactsOf(sink -> Recording.play(trial.file(), (side, timeS, x, y, z) -> {
            durationS[0] = timeS;
            sink.sample(side, timeS, x, y, z);
        }));
        return new Take(group, trial.subject(), false, 0, durationS[0], impacts);
    }
}
