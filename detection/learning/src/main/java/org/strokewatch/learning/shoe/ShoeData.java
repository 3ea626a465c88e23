package org.strokewatch.learning.shoe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.recordings.ChannelRecording;

/** The labelled epochs of some shoe recordings, with enough of every class to learn from. Immutable. */
public final class ShoeData {
    /** A class's name starts with a letter, so that it stays text in a spreadsheet. */
    static final Pattern CLASS_NAME = Pattern.compile("\\p{L}[\\p{L}\\d _-]{0,39}");

    static final int MOST_CLASSES = 20;

    /** The paper's five. The stairs may be missing. */
    private static final List<String> USUAL = List.of("sitting", "standing", "walking", "ascending", "descending");

    private static final int USUALLY_NEEDED = 3;
    private static final List<String> UNLABELLED = List.of("", "transition");
    /** Half of them still fill every fold of the grid search. */
    private static final int FEWEST_EPOCHS = 8;
    /** Two hours: four times the paper's recordings. */
    private static final int MOST_EPOCHS = 3600;
    /** LIBSVM takes 28 bytes for each, on each core. The paper's shoes reach this with {@link #MOST_EPOCHS}. */
    private static final int MOST_NUMBERS = 2_880_000;

    private final Epochs epochs;
    private final List<String> classes;
    private final List<Example> examples;

    private ShoeData(Epochs epochs, List<String> classes, List<Example> examples) {
        this.epochs = epochs;
        this.classes = classes;
        this.examples = examples;
    }

    /**
     * Reads recordings. The first sets the rate and, unless they are given, the channels.
     *
     * @param classes the activities to tell apart; if empty, those of the paper
     * @param rateHz the rate of evenly spaced rows, in place of their times
     * @throws BadInputException that says what to record, if a class is lacking or short, or a label is unknown
     */
    public static ShoeData read(
            List<Path> files, List<String> channels, List<String> classes, @Nullable Double rateHz) {
        List<String> known = classes.isEmpty() ? USUAL : checked(classes);
        List<Example> examples = new ArrayList<>();
        Epochs epochs = null;
        for (Path file : files) {
            try (ChannelRecording recording =
                    ChannelRecording.open(file, epochs == null ? channels : epochs.channels(), rateHz)) {
                epochs = epochs == null ? Epochs.like(recording) : epochs;
                collect(file, recording, epochs, known, examples);
            }
        }
        List<String> used = known.stream()
                .filter(name -> !classes.isEmpty()
                        || known.indexOf(name) < USUALLY_NEEDED
                        || examples.stream().anyMatch(example -> example.activity() == known.indexOf(name)))
                .toList();
        List<Example> renumbered = examples.stream()
                .map(one -> new Example(one.wearer(), used.indexOf(known.get(one.activity())), one.vector()))
                .toList();
        ShoeData data = new ShoeData(Objects.requireNonNull(epochs, "no files"), used, renumbered);
        data.checkEnough(files.get(0) + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more"), renumbered);
        return data;
    }

    public Epochs epochs() {
        return epochs;
    }

    public List<String> classes() {
        return classes;
    }

    /** How many epochs there are of one of the {@link #classes}. */
    public long count(String activity) {
        return count(examples, activity);
    }

    List<Example> examples() {
        return examples;
    }

    /** Refuses some of the examples, under a name, unless they have enough of each class. */
    void checkEnough(String name, List<Example> some) {
        for (String activity : classes) {
            long count = count(some, activity);
            if (count < FEWEST_EPOCHS) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "%s: %s %s; record at least %.0f s of it, better a minute, or leave it out of --classes",
                        name,
                        count == 0 ? "no" : "only " + Math.round(count * Epochs.LENGTH_S) + " s of",
                        activity,
                        FEWEST_EPOCHS * Epochs.LENGTH_S));
            }
        }
    }

    private long count(List<Example> some, String activity) {
        return some.stream()
                .filter(example -> classes.get(example.activity()).equals(activity))
                .count();
    }

    private static List<String> checked(List<String> classes) {
        List<String> names = classes.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (names.size() < 2
                || names.size() > MOST_CLASSES
                || names.contains("transition")
                || !names.stream().allMatch(CLASS_NAME.asMatchPredicate())) {
            throw new BadInputException("--classes takes 2 to " + MOST_CLASSES + " short names that begin with a"
                    + " letter, other than transition, such as sitting,standing,cycling");
        }
        return names;
    }

    private static void collect(
            Path file, ChannelRecording recording, Epochs epochs, List<String> known, List<Example> examples) {
        if (!recording.labelled()) {
            throw new BadInputException(
                    file + ": no activity column; add one, and label each row " + String.join(", ", known));
        }
        Path folder = file.normalize().getParent();
        String wearer = folder == null ? "." : folder.toString();
        int most = Math.min(MOST_EPOCHS, MOST_NUMBERS / epochs.size());
        int before = examples.size();
        epochs.cut(recording, () -> label(recording, known), (startS, label, vector) -> {
            if (known.contains(label)) {
                examples.add(new Example(wearer, known.indexOf(label), vector));
            }
            if (examples.size() > most) {
                throw recording.badLine("over " + Math.round(most * Epochs.LENGTH_S / 60) + " labelled minutes in all"
                        + " by here; give fewer recordings, as a few minutes of each activity are enough");
            }
        });
        if (examples.size() == before) {
            throw new BadInputException(file + ": no activity lasts 2 s without a gap; record each for a minute");
        }
    }

    private static String label(ChannelRecording recording, List<String> known) {
        String label = recording.label();
        if (label.indexOf('\ufffd') >= 0) {
            throw recording.badLine("the activity has letters in an old encoding; save the file as UTF-8");
        }
        if (!known.contains(label) && !UNLABELLED.contains(label)) {
            throw recording.badLine("the activity '" + label.substring(0, Math.min(label.length(), 40))
                    + "' is none of " + String.join(", ", known) + "; mend it, mark such rows transition, or name"
                    + " your own with --classes");
        }
        return label;
    }
}
