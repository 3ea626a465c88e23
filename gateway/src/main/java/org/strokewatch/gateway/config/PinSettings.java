package org.strokewatch.gateway.config;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How the buzzer, LED and button are wired, by BCM number. Buzzer and LED are on when their pin is high; the button
 * joins its pin to ground. Wiring that cannot work throws {@link IllegalArgumentException} saying what is allowed.
 *
 * @param toneHz the pitch of a passive buzzer
 */
public record PinSettings(Buzzer buzzer, int buzzerPin, int ledPin, int buttonPin, int toneHz) {
    /** The pins with hardware PWM, in the order of their channels on a Pi 5. Earlier boards have 0, 1, 0, 1. */
    public static final List<Integer> PWM_PINS = List.of(12, 13, 18, 19);

    /** The two kinds of buzzer that are sold. */
    public enum Buzzer {
        /** Makes its own tone when it has power. */
        ACTIVE,
        /** Needs a tone, from hardware PWM. */
        PASSIVE
    }

    public PinSettings {
        if (IntStream.of(buzzerPin, ledPin, buttonPin).anyMatch(pin -> pin < 2 || pin > 27)) {
            throw new IllegalArgumentException("a pin is a BCM number from 2 to 27");
        }
        if (IntStream.of(buzzerPin, ledPin, buttonPin).distinct().count() < 3) {
            throw new IllegalArgumentException("the buzzer, the LED and the button each need a pin of their own");
        }
        if (buzzer == Buzzer.PASSIVE && !PWM_PINS.contains(buzzerPin)) {
            throw new IllegalArgumentException("a passive buzzer needs a PWM pin, one of " + PWM_PINS);
        }
        if (toneHz < 150 || toneHz > 5_000) {
            throw new IllegalArgumentException("the tone is 150 to 5000 Hz; older ears hear best below 1000");
        }
    }

    /** An active buzzer. The tone lies within IEC 60601-1-8's 150 to 1000 Hz. */
    public static PinSettings defaults() {
        return new PinSettings(Buzzer.ACTIVE, 18, 23, 24, 880);
    }
}
