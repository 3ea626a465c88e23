package org.strokewatch.cli.faults;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.gateway.bracelet.virtual.VirtualBracelets;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.monitor.Monitor;

/** A simulated wearer whose time stands still until a test lets it go on. Event loop only. */
final class Wrists implements VirtualBracelets {
    private final SimulatedBracelets wearer;
    private Monitor monitor;
    private double nowS;
    private double untilS;
    private Promise<Void> passed = Promise.promise();

    Wrists(long seed) {
        wearer = new SimulatedBracelets(Scenario.QUIET_NIGHT, seed);
    }

    /** The gateway's own, which the button and the page call too. */
    Monitor monitor() {
        return monitor;
    }

    void play(Scenario scenario) {
        wearer.play(scenario);
    }

    /** Completes when time stands still again. */
    Future<Void> goOnFor(double seconds) {
        untilS = nowS + seconds;
        passed = Promise.promise();
        return passed.future();
    }

    boolean standsStill() {
        return nowS + Monitor.TICK_S > untilS;
    }

    @Override
    public boolean playUntil(double timeS) {
        if (timeS > untilS) {
            passed.tryComplete();
            return false;
        }
        nowS = timeS;
        return wearer.playUntil(timeS);
    }

    @Override
    public void start(Listener listener) {
        monitor = (Monitor) listener;
        wearer.start(listener);
    }

    @Override
    public void show(Prompt prompt) {
        wearer.show(prompt);
    }

    @Override
    public void stop() {
        wearer.stop();
    }
}
