package org.strokewatch.cli.research.shoe;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strokewatch.cli.terminal.OutFile;
import org.strokewatch.cli.terminal.Progress;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.shoe.Epochs;
import org.strokewatch.learning.shoe.Kernel;
import org.strokewatch.learning.shoe.ShoeData;
import org.strokewatch.learning.shoe.ShoeModel;
import org.strokewatch.learning.shoe.ShoeModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Learns a shoe model and says what it learned. Nothing is written unless all goes well. */
@Command(name = "train", description = "Learns a model from labelled shoe recordings.")
final class ShoeTrainCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model to write.")
    private Path out;

    @Option(names = "--kernel", paramLabel = "gaussian|linear", description = "Default: gaussian.")
    private Kernel kernel = Kernel.GAUSSIAN;

    @Mixin
    private ShoeOptions recordings;

    @Override
    public void run() {
        checkOut();
        ShoeData data = recordings.read();
        ShoeModel model;
        try (Progress progress = new Progress(spec.commandLine().getErr(), ShoeModel.trials(kernel), "trials")) {
            model = ShoeModel.train(data, kernel, recordings.seed(), progress::step);
        }
        OutFile.write(out, ShoeModelFile.text(model));
        describe(data, model);
    }

    /** With the model's name forgotten, {@code --out *.csv} would replace the first recording. */
    private void checkOut() {
        try {
            if (Files.exists(out)
                    && !(Files.isRegularFile(out) && (Files.size(out) == 0 || ShoeModelFile.isModel(out)))) {
                throw new BadInputException(out + ": is no shoe model, and would be lost; give --out another name");
            }
        } catch (IOException e) {
            throw OutFile.unwritable(out, e);
        }
    }

    private void describe(ShoeData data, ShoeModel model) {
        PrintWriter text = spec.commandLine().getOut();
        Epochs epochs = model.epochs();
        text.println("Channels     " + Terminal.plain(String.join(", ", epochs.channels())) + " at "
                + plain(epochs.rateHz()) + " Hz: " + epochs.size() + " numbers an epoch");
        for (String activity : data.classes()) {
            text.printf("  %-10s %s%n", activity, Terminal.clock(data.count(activity) * Epochs.LENGTH_S));
        }
        text.println("Kernel       " + kernel.label() + ", C "
                + plain(model.setting().cost())
                + (kernel == Kernel.LINEAR
                        ? ""
                        : ", gamma " + plain(model.setting().gamma())) + ", "
                + model.supportVectors() + " support vectors");
        text.println("Wrote        " + Terminal.plain(out.toString()));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
