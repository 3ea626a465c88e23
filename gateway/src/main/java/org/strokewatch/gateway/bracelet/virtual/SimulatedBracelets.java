package org.strokewatch.gateway.bracelet.virtual;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.recordings.simulation.Wearer.Question;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;

/**
 * The bracelets of a simulated {@link Wearer}, who answers their prompts. Samples never end. Every method is for the
 * gateway's event loop, and the listener is called only from within {@link #playUntil}.
 */
public final class SimulatedBracelets implements VirtualBracelets {
    private static final Report WORN = report(true);
    private static final Report NOT_WORN = report(false);

    private final Wearer wearer;
    private final Reports reports = new Reports();
    private final Wearer.Observer relay = new Relay();
    private @Nullable Listener listener;
    private @Nullable Prompt undelivered;

    public SimulatedBracelets(Scenario scenario, long seed) {
        wearer = new Wearer(scenario, seed);
    }

    /** Switches the same wearer to another scenario, whose time 0 is now. */
    public void play(Scenario scenario) {
        wearer.play(scenario);
    }

    @Override
    public void start(Listener listener) {
        this.listener = listener;
    }

    @Override
    public void show(Prompt prompt) {
        undelivered = prompt;
    }

    @Override
    public void stop() {
        listener = null;
    }

    @Override
    public boolean playUntil(double timeS) {
        if (listener != null) {
            wearer.liveUntil(timeS, relay);
        }
        return true;
    }

    private void deliver(Prompt prompt) {
        undelivered = null;
        wearer.ask(
                switch (prompt) {
                    case NONE, ALARM -> Question.NONE;
                    case LIFT_ARMS_GENTLY -> Question.LIFT_ARMS_GENTLY;
                    case LIFT_ARMS -> Question.LIFT_ARMS;
                    case HOLD_LEFT_ARM, KEEP_LEFT_ARM -> Question.HOLD_LEFT_ARM;
                    case HOLD_RIGHT_ARM, KEEP_RIGHT_ARM -> Question.HOLD_RIGHT_ARM;
                    case LOWER_ARM -> Question.LOWER_ARM;
                    case CONFIRM_OK -> Question.ARE_YOU_OK;
                });
        for (Side side : Side.values()) {
            if (listener != null) {
                listener.shown(side, prompt);
            }
        }
    }

    private static Report report(boolean worn) {
        return new Report(worn, false, 100, OptionalDouble.of(Wearer.RATE_HZ), "simulated", true);
    }

    /** Passes on what the wearer does. The listener may stop the bracelets from any of its calls. */
    private final class Relay implements Wearer.Observer {
        @Override
        public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
            if (listener != null) {
                reports.sendIfDue(listener, side, timeS, wearer.wears(side) ? WORN : NOT_WORN);
            }
            if (listener != null) {
                listener.sample(side, timeS, x, y, z, vibrating);
            }
            if (undelivered != null) {
                deliver(undelivered);
            }
        }

        @Override
        public void pressure(Side side, double timeS, double hectopascals) {
            if (listener != null) {
                listener.pressure(side, timeS, hectopascals, false);
            }
        }

        @Override
        public void pressedOk(Side side) {
            if (listener != null) {
                listener.ok(side);
            }
        }
    }
}
