package org.strokewatch.learning.shoe;

import java.nio.file.Path;
import java.util.List;
import libsvm.svm_model;
import libsvm.svm_node;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.shoe.Kernel.Setting;
import org.strokewatch.recordings.ChannelRecording;

/**
 * The classifier of postures and activities of Sazonov et al. 2009: a support vector machine on scaled
 * {@link Epochs}. Immutable. The same data and seed give the same model.
 */
public final class ShoeModel {
    /** Takes an epoch's start, in seconds from the first row, and its class. */
    public interface Verdicts {
        void epoch(double startS, String activity);
    }

    final Scaling scaling;
    final svm_model machine;

    private final Epochs epochs;
    private final List<String> classes;
    private final Setting setting;

    ShoeModel(Epochs epochs, List<String> classes, Scaling scaling, Setting setting, svm_model machine) {
        this.epochs = epochs;
        this.classes = classes;
        this.scaling = scaling;
        this.setting = setting;
        this.machine = machine;
    }

    /** How many trials the grid search of {@link #train} makes. */
    public static int trials(Kernel kernel) {
        return GridSearch.trials(kernel);
    }

    /**
     * Searches the kernel's grid on all cores, and learns all the data with the best point.
     *
     * @param step called, on any thread, as each trial is done
     */
    public static ShoeModel train(ShoeData data, Kernel kernel, long seed, Runnable step) {
        return train(data, data.examples(), kernel, seed, step);
    }

    static ShoeModel train(ShoeData data, List<Example> examples, Kernel kernel, long seed, Runnable step) {
        Scaling scaling = Scaling.of(examples);
        Setting setting = GridSearch.best(kernel, examples, scaling, seed, step);
        svm_node[][] rows = examples.stream()
                .map(example -> Svm.row(scaling.scaled(example.vector())))
                .toArray(svm_node[][]::new);
        svm_model machine = Svm.train(rows, examples, Svm.parameters(setting));
        return new ShoeModel(data.epochs(), data.classes(), scaling, setting, machine);
    }

    /**
     * Classifies each epoch of a recording of any length, in order. Its labels, if it has any, are not looked at.
     *
     * @param rateHz the rate of evenly spaced rows, in place of their times
     * @return the recording's length in seconds, gaps included
     */
    public double classify(Path file, @Nullable Double rateHz, Verdicts verdicts) {
        try (ChannelRecording recording = ChannelRecording.open(file, epochs.channels(), rateHz)) {
            long[] count = {0};
            epochs.cut(recording, () -> "", (startS, label, vector) -> {
                count[0]++;
                verdicts.epoch(startS, classes.get(predict(vector)));
            });
            if (count[0] == 0) {
                throw new BadInputException(file + ": no 2 s without a gap; record for longer");
            }
            return recording.timeS() + recording.stepS();
        }
    }

    public Epochs epochs() {
        return epochs;
    }

    public List<String> classes() {
        return classes;
    }

    public Setting setting() {
        return setting;
    }

    public int supportVectors() {
        return machine.l;
    }

    /** The place among the {@link #classes} of a vector that is not yet scaled. */
    int predict(double[] vector) {
        return Svm.predict(machine, Svm.row(scaling.scaled(vector)));
    }
}
