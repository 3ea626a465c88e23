package org.strokewatch.cli.demo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.gateway.bracelet.virtual.VirtualBracelets;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.bracelet.Prompt;

/** Simulated bracelets that also tell their scenario as it unfolds, and cut the network when it says so. */
final class Story implements VirtualBracelets {
    private static final long SEED = 1;

    /** Long enough to read that the provider has not heard of the alarm. */
    private static final double LAST_OF_OUTAGE_S = 20;

    private final SimulatedBracelets bracelets;
    private final HomeNetwork network;
    private final Consumer<String> out;
    private final Deque<Scenario.Line> untold;
    private Scenario scenario;
    private double startS;
    private double endS;
    private volatile double nowS;

    Story(Scenario scenario, HomeNetwork network, Consumer<String> out) {
        this.scenario = scenario;
        this.network = network;
        this.out = out;
        bracelets = new SimulatedBracelets(scenario, SEED);
        untold = new ArrayDeque<>(scenario.story());
        endS = scenario.durationS();
    }

    /** Goes on with the same wearer in another scenario. */
    void begin(Scenario next) {
        scenario = next;
        startS = nowS;
        endS = nowS + next.durationS();
        bracelets.play(next);
        untold.clear();
        untold.addAll(next.story());
        tell("demo", "Scenario \"" + next.label() + "\".");
    }

    /** Ends the scenario at its alarm, from which time runs at real speed. An outage goes on for a little while. */
    void cutShort() {
        endS = Math.min(endS, nowS + (network.isUp() ? 0 : LAST_OF_OUTAGE_S));
    }

    /** Makes the wearer well again, or a resolved alarm would soon be followed by the same one. */
    void recover() {
        bracelets.play(Scenario.QUIET_NIGHT);
        untold.clear();
        tell("home", "The wearer is up again, using both arms.");
    }

    Scenario scenario() {
        return scenario;
    }

    /** Adds a line, at the story's time. Any thread may call it. */
    void tell(String who, String text) {
        out.accept("%s  %-8s %s".formatted(Terminal.clock(nowS), who, text));
    }

    boolean isOver() {
        return nowS >= endS;
    }

    @Override
    public boolean playUntil(double timeS) {
        nowS = timeS;
        while (!untold.isEmpty() && startS + untold.peek().timeS() <= timeS) {
            tell("home", untold.remove().text() + ".");
        }
        boolean cut = scenario.outage()
                .filter(outage -> timeS >= startS + outage.downS() && timeS < startS + outage.upS())
                .isPresent();
        if (cut && isOver() && !network.isUp()) {
            untold.clear();
            tell("home", "The network comes back.");
        }
        network.set(!cut || isOver());
        return bracelets.playUntil(timeS);
    }

    @Override
    public void start(Listener listener) {
        bracelets.start(listener);
    }

    @Override
    public void show(Prompt prompt) {
        switch (prompt) {
            case LIFT_ARMS_GENTLY -> tell("wrists", "Vibrate gently: \"Lift both arms\".");
            case LIFT_ARMS -> tell("wrists", "Vibrate: \"Hands to the ceiling, count to three, lower them\".");
            case CONFIRM_OK -> tell("wrists", "Vibrate: \"Did you fall?\"");
            case NONE, ALARM -> {}
        }
        bracelets.show(prompt);
    }

    @Override
    public void stop() {
        bracelets.stop();
    }
}
