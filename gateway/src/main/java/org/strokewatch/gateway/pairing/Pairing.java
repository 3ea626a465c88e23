package org.strokewatch.gateway.pairing;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.bluez.Bonds;
import org.strokewatch.gateway.bracelet.bluez.Sighting;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;

/**
 * One run of pairing, for a terminal or a page to drive: ask for its {@link #step}, and answer it. {@link #run} blocks
 * a thread of the caller's; all else is thread-safe and never blocks. Unless it ends as done, the configuration is as
 * it was and the bonds that it made are gone.
 */
public final class Pairing implements Runnable {
    /**
     * What to pair, and where.
     *
     * @param replace the one side to give a new bracelet; empty for both
     * @param busAddress empty for the system bus
     * @param rest given a configured bracelet's address, sees to it that no gateway connects to it for the rest of this
     *     run, and says whether it could; called on the pairing thread
     */
    public record Request(Optional<Side> replace, Optional<String> busAddress, Predicate<String> rest) {
        /** For a program beside the gateway, which cannot make it let go. */
        public Request(Optional<Side> replace, Optional<String> busAddress, boolean gatewayRuns) {
            this(replace, busAddress, address -> !gatewayRuns);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Pairing.class);
    private static final String UNCHANGED = " The configuration is as it was.";

    private final Configuration configuration;
    private final Request request;
    private final Dialogue dialogue;

    /** @param observer hears each step, on the thread that runs this */
    public Pairing(Configuration configuration, Request request, Consumer<Step> observer) {
        this.configuration = configuration;
        this.request = request;
        dialogue = new Dialogue(observer);
    }

    /** Returns when the step is an end and the radio has been let go. Call it once. */
    @Override
    public void run() {
        try {
            dialogue.say(Step.Kind.DONE, proceed());
        } catch (CancellationException e) {
            dialogue.say(Step.Kind.CANCELLED, new Remark(Remark.Topic.CANCELLED, "Cancelled." + UNCHANGED));
        } catch (GiveUpException e) {
            fail(e.getMessage() + UNCHANGED);
        } catch (IOException e) {
            fail("Cannot pair: " + e.getMessage() + "." + UNCHANGED);
        } catch (RuntimeException e) {
            LOG.error("Pairing failed", e);
            fail("Pairing failed unexpectedly (" + e + ").");
        }
    }

    public Step step() {
        return dialogue.step();
    }

    /**
     * Like the other answers, this returns false if that step is over or does not ask for it.
     *
     * @throws BadInputException if the address is not on offer
     */
    public boolean choose(int step, String address) {
        Step now = step();
        if (now.number() != step || now.kind() != Step.Kind.CHOOSE) {
            return false;
        }
        Sighting chosen = now.choices().stream()
                .filter(choice -> choice.address().equalsIgnoreCase(address))
                .findAny()
                .orElseThrow(() -> new BadInputException("Choose one of the bracelets on the list."));
        return dialogue.offer(step, Step.Kind.CHOOSE, chosen.address());
    }

    /** @throws BadInputException unless it is six digits, spaces apart */
    public boolean passkey(int step, String typed) {
        String digits = typed.replaceAll("\\s", "");
        if (!digits.matches("[0-9]{6}")) {
            throw new BadInputException("The passkey is the six digits on the bracelet's screen.");
        }
        return dialogue.offer(step, Step.Kind.PASSKEY, digits);
    }

    public boolean confirm(int step) {
        return dialogue.offer(step, Step.Kind.CONFIRM, "yes");
    }

    /** Has no effect once the configuration is being saved. */
    public void cancel() {
        dialogue.cancel();
    }

    private void fail(String english) {
        dialogue.say(Step.Kind.FAILED, new Remark(Remark.Topic.FAILED, english));
    }

    private Remark proceed() throws IOException, GiveUpException {
        Optional<String> adapter = configuration.current().find(Settings.ADAPTER);
        try (Bonds bonds = new Bonds(
                request.busAddress(),
                adapter,
                configuration.current().bracelets().values(),
                dialogue::cancelled)) {
            return new Procedure(bonds, dialogue, configuration, request).run();
        }
    }
}
