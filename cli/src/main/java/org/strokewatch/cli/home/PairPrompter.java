package org.strokewatch.cli.home;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.bracelet.bluez.Sighting;
import org.strokewatch.gateway.pairing.Pairing;
import org.strokewatch.gateway.pairing.Step;

/** Prints a pairing's steps, and answers its questions with lines of input, on a thread of its own. */
final class PairPrompter {
    private final BlockingQueue<Step> questions = new LinkedBlockingQueue<>();
    private final PrintWriter out;
    private final PrintWriter err;

    PairPrompter(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    void show(Step step) {
        (step.kind() == Step.Kind.DONE ? out : err)
                .println(Terminal.plain(step.message()) + (step.kind() == Step.Kind.CONFIRM ? " [y/N]" : ""));
        for (int i = 0; i < step.choices().size(); i++) {
            err.println("  " + (i + 1) + "  " + describe(step.choices().get(i)));
        }
        if (Set.of(Step.Kind.CHOOSE, Step.Kind.PASSKEY, Step.Kind.CONFIRM).contains(step.kind())) {
            questions.add(step);
        }
    }

    /** A line is read only when a question is open. The end of the input cancels. */
    void answerFrom(InputStream input, Pairing pairing) {
        Thread reader = new Thread(() -> read(input, pairing), "answers");
        reader.setDaemon(true);
        reader.start();
    }

    private void read(InputStream input, Pairing pairing) {
        try (var lines = new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8))) {
            while (true) {
                Step asked = questions.take();
                String line = lines.readLine();
                if (line == null) {
                    return;
                }
                // A passkey's time may have run out meanwhile. What is typed answers what is on the screen.
                while (!questions.isEmpty()) {
                    asked = questions.take();
                }
                try {
                    answer(pairing, asked, line.strip());
                } catch (BadInputException e) {
                    err.println(e.getMessage());
                    questions.add(asked);
                }
            }
        } catch (IOException | InterruptedException e) {
            err.println("Cannot read the answer: " + e.getMessage());
        } finally {
            pairing.cancel();
        }
    }

    private static void answer(Pairing pairing, Step step, String line) {
        if (step.kind() == Step.Kind.PASSKEY) {
            pairing.passkey(step.number(), line);
        } else if (step.kind() == Step.Kind.CHOOSE) {
            int index = line.matches("[0-9]{1,2}") ? Integer.parseInt(line) - 1 : -1;
            boolean listed = index >= 0 && index < step.choices().size();
            pairing.choose(step.number(), listed ? step.choices().get(index).address() : line);
        } else if (line.matches("(?i)y|yes")) {
            pairing.confirm(step.number());
        } else {
            pairing.cancel();
        }
    }

    private static String describe(Sighting found) {
        String signal = found.signalDbm().isPresent() ? found.signalDbm().getAsInt() + " dBm" : "connected";
        return found.address() + "  " + found.name() + "  " + signal + (found.bonded() ? ", bonded" : "");
    }
}
