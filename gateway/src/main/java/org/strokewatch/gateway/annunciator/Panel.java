package org.strokewatch.gateway.annunciator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plays a tune on the pins and reads the button, one step at a time. Each part fails and is retried on its own. Used
 * on the annunciator's thread only; time comes in as monotonic milliseconds.
 */
final class Panel {
    /** How long a failed part is left alone, unless the tune changes. */
    static final long RETRY_MS = 2_000;

    /** Between readings of the button: longer than a contact bounces, and shorter than half the briefest press. */
    static final long STEP_MS = 25;

    /** The same while a press would answer nothing. A button that sticks or fails is still found. */
    static final long IDLE_STEP_MS = 1_000;

    /** @param cause empty while every part works */
    record Health(String cause, boolean buzzerWorks) {
        static final Health GOOD = new Health("", true);
    }

    private final Pins pins;
    private final Consumer<Button.Gesture> gestures;
    private final Button button = new Button();
    private final Part buzzerPart = new Part("buzzer");
    private final Part ledPart = new Part("LED");
    private final Part buttonPart = new Part("button");
    private final List<Part> parts = List.of(buzzerPart, ledPart, buttonPart);
    private @Nullable Tune playing;
    private long startMs;
    private long steppedMs;
    private List<@Nullable String> describedFailures = List.of();
    private Health described = Health.GOOD;

    Panel(Pins pins, Consumer<Button.Gesture> gestures) {
        this.pins = pins;
        this.gestures = gestures;
    }

    /** @param tune null for silence and darkness */
    Health step(@Nullable Tune tune, long nowMs) {
        if (tune != playing) {
            playing = tune;
            startMs = nowMs;
            parts.forEach(part -> part.retryAtMs = nowMs);
            if (tune == Tune.ALARM) {
                button.forgetPress(); // it began before the alarm, so it is no answer to it
            }
        }
        steppedMs = nowMs;
        buzzerPart.drive(tune != null && tune.sound.isOnAt(nowMs - startMs), nowMs, pins::setBuzzer);
        if (buzzerPart.level != null) {
            buzzerPart.failure = pins.buzzerDoubt().orElse(null);
        }
        ledPart.drive(tune != null && shown(tune).light.isOnAt(nowMs - startMs), nowMs, pins::setLed);
        readButton(nowMs);
        return health();
    }

    /** How long the next step can wait, unless the tune changes. Waking up is most of what an idle gateway costs. */
    long restMs(long nowMs) {
        Tune tune = playing;
        if (tune == null) {
            return IDLE_STEP_MS;
        }
        long restMs = buttonPart.isDue(nowMs) && (tune.awaitsButton() || !button.isUp()) ? STEP_MS : IDLE_STEP_MS;
        if (buzzerPart.isDue(nowMs)) {
            restMs = Math.min(restMs, tune.sound.msUntilChange(steppedMs - startMs) + steppedMs - nowMs);
        }
        if (ledPart.isDue(nowMs)) {
            restMs = Math.min(restMs, shown(tune).light.msUntilChange(steppedMs - startMs) + steppedMs - nowMs);
        }
        return restMs;
    }

    /** A steady light would promise an alarm that cannot sound. */
    private Tune shown(Tune tune) {
        return tune == Tune.MONITORING && buzzerPart.failure != null ? Tune.QUIET_FAULT : tune;
    }

    private void readButton(long nowMs) {
        if (!buttonPart.isDue(nowMs)) {
            return;
        }
        try {
            Button.Gesture gesture = button.read(pins.isButtonDown(), nowMs);
            buttonPart.failure = button.isStuck(nowMs) ? "stuck down; free it, or check its wires" : null;
            if (gesture != Button.Gesture.NONE) {
                gestures.accept(gesture);
            }
        } catch (IOException | RuntimeException e) {
            button.forgetPress();
            buttonPart.fail(e, nowMs);
        }
    }

    private Health health() {
        if (buzzerPart.failure == null && ledPart.failure == null && buttonPart.failure == null) {
            return Health.GOOD;
        }
        List<@Nullable String> failures = Arrays.asList(buzzerPart.failure, ledPart.failure, buttonPart.failure);
        if (!failures.equals(describedFailures)) { // seldom, while this runs at every step
            describedFailures = failures;
            described = describeFailures();
        }
        return described;
    }

    /** Parts that fail for one reason are named together. */
    private Health describeFailures() {
        Map<String, List<String>> namesByFailure = new LinkedHashMap<>();
        for (Part part : parts) {
            if (part.failure != null) {
                namesByFailure
                        .computeIfAbsent(part.failure, failure -> new ArrayList<>())
                        .add(part.name);
            }
        }
        String cause = namesByFailure.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey())
                .collect(Collectors.joining(". "));
        return new Health(cause, buzzerPart.failure == null);
    }

    private interface Output {
        void set(boolean on) throws IOException;
    }

    private static final class Part {
        final String name;

        @Nullable
        String failure;

        long retryAtMs = Long.MIN_VALUE;

        /** What was last written, or null if that is not known. */
        private @Nullable Boolean level;

        Part(String name) {
            this.name = name;
        }

        boolean isDue(long nowMs) {
            return nowMs >= retryAtMs;
        }

        void drive(boolean on, long nowMs, Output output) {
            if (!isDue(nowMs) || (level != null && level == on)) {
                return;
            }
            try {
                output.set(on);
                level = on;
                failure = null;
            } catch (IOException | RuntimeException e) {
                level = null;
                fail(e, nowMs);
            }
        }

        void fail(Exception cause, long nowMs) {
            failure = cause.getMessage() == null ? cause.toString() : cause.getMessage();
            retryAtMs = nowMs + RETRY_MS;
        }
    }
}
