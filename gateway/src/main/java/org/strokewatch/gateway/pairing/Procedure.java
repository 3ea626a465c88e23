package org.strokewatch.gateway.pairing;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.bluez.Bonds;
import org.strokewatch.gateway.bracelet.protocol.Audition;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.pairing.Remark.Topic;
import org.strokewatch.gateway.pairing.Step.Kind;

/** The order of a pairing: enlist, name, save, and only then forget the old. It runs on the pairing thread. */
final class Procedure {
    /** The question is put again after this many windows, 7.5 s. */
    private static final int WINDOWS_PER_ASKING = 5;

    private static final int MAX_ASKINGS = 8;
    private static final String SHAKE = "Shake the left bracelet, and keep the right one still.";

    private final Bonds bonds;
    private final Dialogue dialogue;
    private final Configuration configuration;
    private final Optional<Side> replace;
    private final Map<Side, String> before;
    private final Enlistment enlistment;

    Procedure(Bonds bonds, Dialogue dialogue, Configuration configuration, Pairing.Request request) {
        this.bonds = bonds;
        this.dialogue = dialogue;
        this.configuration = configuration;
        replace = request.replace();
        before = configuration.current().bracelets();
        enlistment = new Enlistment(bonds, dialogue, before.values(), request.rest());
    }

    /** Returns what to tell the installer. */
    Remark run() throws IOException, GiveUpException {
        Map<Side, String> after;
        try {
            after = replace.isPresent() ? replaceOne(replace.get()) : pairBoth();
            bonds.releaseAll();
            save(after);
        } catch (IOException | GiveUpException | RuntimeException e) {
            enlistment.undo(before.values());
            throw e;
        }
        StringBuilder said = new StringBuilder("Paired.");
        after.forEach((side, address) -> said.append(" The " + side.label() + " bracelet is " + address + "."));
        for (String old : before.values()) {
            if (!after.containsValue(old) && !bonds.forget(old)) {
                String remedy = "The old bond is still there; remove it with: bluetoothctl remove " + old + ".";
                dialogue.note(new Remark(Topic.OLD_BOND_LEFT, old, remedy));
            }
        }
        return new Remark(Topic.PAIRED, said.toString());
    }

    private Map<Side, String> replaceOne(Side side) throws IOException, GiveUpException {
        Map<Side, String> after = new EnumMap<>(Side.class);
        after.putAll(before);
        after.remove(side);
        after.put(side, enlistment.enlist(side.label(), 1, after.values()).address());
        return after;
    }

    private Map<Side, String> pairBoth() throws IOException, GiveUpException {
        Enlistment.Recruit first = enlistment.enlist("first", 2, List.of());
        Enlistment.Recruit second = enlistment.enlist("second", 1, List.of(first.address()));
        // The first may have lost its link while the second was fetched and paired.
        Side side = sideOfFirst(enlistment.hear(first), second.audition());
        return new EnumMap<>(Map.of(side, first.address(), side.other(), second.address()));
    }

    /** Two windows in a row must agree, so that putting a bracelet down with a knock names nothing. */
    private Side sideOfFirst(Audition first, Audition second) throws IOException, GiveUpException {
        for (int asking = 0; asking < MAX_ASKINGS; asking++) {
            first.takeMotion();
            second.takeMotion();
            dialogue.say(Kind.SHAKE, new Remark(Topic.SHAKE, SHAKE));
            Shake last = Shake.NEITHER;
            for (int window = 0; window < WINDOWS_PER_ASKING && last != Shake.BOTH; window++) {
                bonds.pause(Shake.WINDOW_S);
                Shake now = Shake.of(first.takeMotion(), second.takeMotion());
                if (now == last && (now == Shake.FIRST || now == Shake.SECOND)) {
                    return now == Shake.FIRST ? Side.LEFT : Side.RIGHT;
                }
                last = now;
            }
            dialogue.note(
                    switch (last) {
                        case BOTH -> new Remark(Topic.BOTH_MOVED, "Both bracelets moved.");
                        case UNHEARD -> new Remark(Topic.ONE_UNHEARD, "One bracelet is not heard; bring both nearer.");
                        default -> new Remark(Topic.NO_SHAKE, "No clear shake was felt.");
                    });
        }
        throw new GiveUpException("Left and right could not be told apart.");
    }

    private void save(Map<Side, String> after) throws GiveUpException {
        if (dialogue.cancelled()) {
            throw new CancellationException();
        }
        Map<String, String> values = new HashMap<>();
        after.forEach((side, address) -> {
            if (replace.isEmpty() || replace.get() == side) {
                values.put((side == Side.LEFT ? Settings.LEFT_BRACELET : Settings.RIGHT_BRACELET).key(), address);
            }
        });
        try {
            configuration.change(values, "pair");
        } catch (IOException | BadInputException e) {
            // If only the spare copy failed, the change stands, and its bonds must too.
            if (!configuration.current().bracelets().equals(after)) {
                throw new GiveUpException("The addresses cannot be saved (" + e + "); run doctor.");
            }
        }
    }
}
