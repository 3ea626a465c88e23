package org.strokewatch.gateway.annunciator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.gateway.annunciator.Button.Gesture;
import org.strokewatch.safety.monitor.Signal;

class PanelTest implements Pins {
    private final List<Gesture> gestures = new ArrayList<>();
    private final Panel panel = new Panel(this, gestures::add);
    private final Set<String> broken = new HashSet<>();
    private Panel.Health health;
    private long nowMs = -5_000; // a monotonic clock may be negative
    private Optional<String> doubt = Optional.empty();
    private int pulses;
    private boolean buzzer;
    private boolean led;
    private boolean down;

    @ParameterizedTest
    @CsvSource({
        "ALARM, 5500, 10",
        "FAULT, 30000, 3",
        "MONITORING, 60000, 0",
        "CHECKING, 60000, 0",
        "QUIET_FAULT, 60000, 0",
        "ACKNOWLEDGED, 60000, 0"
    })
    void eachSignalRepeatsItsBurst(Signal signal, int periodMs, int burst) {
        play(signal, 3 * periodMs);

        assertThat(pulses).isEqualTo(3 * burst);
        assertThat(Tune.of(signal).isAudible()).isEqualTo(burst > 0);
    }

    @Test
    void everyLightIsDistinctAndOnlyMonitoringIsSteady() {
        List<String> lights = Arrays.stream(Signal.values())
                .map(signal -> play(signal, 6_000))
                .toList();

        assertThat(lights).doesNotHaveDuplicates().allMatch(light -> light.contains("*"));
        assertThat(lights.stream().filter(light -> !light.contains(".")))
                .containsExactly(lights.get(Signal.MONITORING.ordinal()));
    }

    @Test
    void anAlarmSoundsInItsFirstStepEvenInAFaultsPause() {
        play(Signal.FAULT, 5_000);
        assertThat(buzzer).isFalse();

        play(Signal.ALARM, 25);
        assertThat(buzzer).isTrue();
        play(Signal.ACKNOWLEDGED, 25);
        assertThat(buzzer).isFalse();
    }

    @Test
    void aFailedLedAndButtonLeaveTheBuzzerAlone() {
        broken.addAll(List.of("led", "button"));
        play(Signal.ALARM, 5_500);

        assertThat(pulses).isEqualTo(10);
        assertThat(health).isEqualTo(new Panel.Health("LED, button: busy", true));
    }

    @Test
    void theLightIsNotSteadyUntilTheBuzzerWorks() {
        broken.add("buzzer");
        assertThat(play(Signal.MONITORING, 60_000)).contains(".");
        assertThat(health).isEqualTo(new Panel.Health("buzzer: busy", false));

        broken.clear();
        play(Signal.MONITORING, Panel.RETRY_MS);
        assertThat(play(Signal.MONITORING, 6_000)).doesNotContain(".");
        assertThat(health).isEqualTo(Panel.Health.GOOD);
    }

    @ParameterizedTest
    @CsvSource({"50, PRESS", "2975, PRESS", "3000, HOLD", "15000, HOLD"})
    void aGestureIsToldOnceWhenTheButtonComesUp(int downMs, Gesture gesture) {
        button(false, 100);
        button(true, downMs);
        assertThat(gestures).isEmpty();

        button(false, 100);
        assertThat(gestures).containsExactly(gesture);
    }

    @Test
    void aGlitchIsNoPress() {
        button(false, 100);
        button(true, 25);
        button(false, 100);

        assertThat(gestures).isEmpty();
    }

    @Test
    void aStuckButtonIsAFaultAndNeverAnswersAnAlarm() {
        button(false, 100);
        button(true, 60_000);
        assertThat(health.cause()).startsWith("button: stuck down");
        assertThat(health.buzzerWorks()).isTrue();

        button(false, 100);
        assertThat(gestures).isEmpty();
        assertThat(health).isEqualTo(Panel.Health.GOOD);
    }

    @Test
    void aPressThatBeganBeforeTheAlarmDoesNotAnswerIt() {
        play(Signal.CHECKING, 100);
        down = true;
        play(Signal.CHECKING, 100);
        button(true, 100);
        button(false, 100);
        assertThat(gestures).isEmpty();

        button(true, 100);
        button(false, 100);
        assertThat(gestures).containsExactly(Gesture.PRESS);
    }

    @ParameterizedTest
    @EnumSource
    void restingBetweenStepsMissesNoEdgeOfAPattern(Signal signal) {
        long stepAtMs = 0;
        for (long ms = 0; ms < 70_000; ms++) {
            if (ms == stepAtMs) {
                panel.step(Tune.of(signal), ms);
                stepAtMs += panel.restMs(ms);
            }
            if (buzzer != Tune.of(signal).sound.isOnAt(ms)
                    || led != Tune.of(signal).light.isOnAt(ms)) {
                throw new AssertionError("the pins are wrong at " + ms + " ms");
            }
        }
        assertThat(stepAtMs).isGreaterThanOrEqualTo(70_000);
    }

    @Test
    void theButtonIsReadOftenOnlyWhileAPressWouldAnswerSomethingOrItIsDown() {
        for (Signal signal : List.of(Signal.ALARM, Signal.ACKNOWLEDGED, Signal.FAULT)) {
            play(signal, 100);
            assertThat(panel.restMs(nowMs - 25)).isEqualTo(Panel.STEP_MS);
        }
        play(Signal.MONITORING, 100);
        assertThat(panel.restMs(nowMs)).isGreaterThan(Panel.IDLE_STEP_MS / 2);
        down = true;
        play(Signal.MONITORING, 25);
        assertThat(panel.restMs(nowMs)).isEqualTo(Panel.STEP_MS);
    }

    @Test
    void aBuzzerInDoubtIsAFaultAndIsPlayedAllTheSame() {
        doubt = Optional.of("not routed");
        assertThat(play(Signal.MONITORING, 3_000)).contains(".");

        play(Signal.ALARM, 5_500);

        assertThat(health).isEqualTo(new Panel.Health("buzzer: not routed", false));
        assertThat(pulses).isEqualTo(10);
    }

    @Override
    public Optional<String> buzzerDoubt() {
        return doubt;
    }

    private void button(boolean down, long durationMs) {
        this.down = down;
        play(Signal.ALARM, durationMs);
    }

    /** Returns the light, as one character for each step. */
    private String play(Signal signal, long durationMs) {
        StringBuilder light = new StringBuilder();
        for (long endMs = nowMs + durationMs; nowMs < endMs; nowMs += 25) {
            health = panel.step(Tune.of(signal), nowMs);
            light.append(led ? '*' : '.');
        }
        return light.toString();
    }

    @Override
    public void setBuzzer(boolean on) throws IOException {
        touch("buzzer");
        pulses += on ? 1 : 0;
        buzzer = on;
    }

    @Override
    public void setLed(boolean on) throws IOException {
        touch("led");
        led = on;
    }

    @Override
    public boolean isButtonDown() throws IOException {
        touch("button");
        return down;
    }

    @Override
    public void close() {}

    private void touch(String part) throws IOException {
        if (broken.contains(part)) {
            throw new IOException("busy");
        }
    }
}
