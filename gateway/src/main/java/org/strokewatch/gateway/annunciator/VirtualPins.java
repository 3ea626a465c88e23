package org.strokewatch.gateway.annunciator;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Pins with no hardware behind them, for the demo and for replays. Safe to use from any thread. */
public final class VirtualPins implements Pins {
    /** A press is counted in readings, not in time, so that a busy machine cannot miss it. */
    private static final List<Boolean> ONE_PRESS = List.of(false, false, true, true, false, false);

    private final Queue<Boolean> comingReadings = new ArrayDeque<>();
    private boolean buzzerOn;
    private boolean ledOn;

    private Runnable ear = () -> {};

    /** Whether it sounds at this instant: false between the pulses of a pattern. */
    public synchronized boolean buzzerOn() {
        return buzzerOn;
    }

    /** Sets who hears each pulse of the buzzer as it begins, on the annunciator's thread. */
    public synchronized void onPulse(Runnable listener) {
        ear = listener;
    }

    public synchronized boolean ledOn() {
        return ledOn;
    }

    /** Presses the button briefly, unless a press is under way. */
    public synchronized void press() {
        if (!comingReadings.contains(true)) {
            comingReadings.addAll(ONE_PRESS);
        }
    }

    @Override
    public synchronized void setBuzzer(boolean on) {
        buzzerOn = on;
        if (on) {
            ear.run();
        }
    }

    @Override
    public synchronized void setLed(boolean on) {
        ledOn = on;
    }

    @Override
    public synchronized boolean isButtonDown() {
        return !comingReadings.isEmpty() && comingReadings.remove();
    }

    @Override
    public void close() {}
}
