package org.strokewatch.cli.demo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.strokewatch.cli.Terminal;
import org.strokewatch.gateway.bracelet.Prompt;
import org.strokewatch.gateway.bracelet.VirtualBracelets;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.recordings.simulation.Scenario;

/** Simulated bracelets that also tell their scenario as it unfolds, and cut the network when it says so. */
final class Story implements VirtualBracelets {
    private static final long SEED = 1;

    private final Scenario scenario;
    private final SimulatedBracelets bracelets;
    private final HomeNetwork network;
    private final Consumer<String> out;
    private final Deque<Scenario.Line> untold;
    private volatile double nowS;

    Story(Scenario scenario, HomeNetwork network, Consumer<String> out) {
        this.scenario = scenario;
        this.network = network;
        this.out = out;
        bracelets = new SimulatedBracelets(scenario, SEED);
        untold = new ArrayDeque<>(scenario.story());
    }

    /** Adds a line, at the story's time. Any thread may call it. */
    void tell(String who, String text) {
        out.accept("%s  %-8s %s".formatted(Terminal.clock(nowS), who, text));
    }

    boolean isOver() {
        return nowS >= scenario.durationS();
    }

    @Override
    public boolean playUntil(double timeS) {
        nowS = timeS;
        while (!untold.isEmpty() && untold.peek().timeS() <= timeS) {
            tell("home", untold.remove().text() + ".");
        }
        scenario.outage().ifPresent(outage -> network.set(timeS < outage.downS() || timeS >= outage.upS()));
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
