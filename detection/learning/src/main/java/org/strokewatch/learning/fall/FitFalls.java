package org.strokewatch.learning.fall;

import java.nio.file.Path;
import org.strokewatch.detection.BadInputException;

/**
 * Prints the resource behind {@code FallModel.shipped()}, fitted on all subjects, and then on standard error how the
 * same fit does on subjects that it has not seen.
 */
public final class FitFalls {
    private FitFalls() {}

    public static void main(String[] args) throws InterruptedException {
        if (args.length != 3) {
            System.err.println("Give three manifests: of fall trials, of everyday wear and of nights.");
            System.exit(2);
        }
        try {
            Corpus corpus = new Corpus(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
            String model = corpus.fit(take -> true).text();
            System.out.println("# Written by FitFalls; docs/falls.md gives the command and credits the data.");
            System.out.print(model);
            new HeldOut(corpus, System.err).print();
        } catch (BadInputException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }
}
