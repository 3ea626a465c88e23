package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.gateway.status.Narrator;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.fault.Fault;
import org.strokewatch.safety.incident.Incident.Actor;

/** A healthy simulated wearer, who answers the bracelets, and a detector that keeps suspecting the left arm. */
class RepeatedSuspicionsTest {
    private final SimulatedBracelets bracelets = new SimulatedBracelets(Scenario.QUIET_NIGHT, 1);
    private final List<Prompt> prompts = new ArrayList<>();
    private final Narrator home = new Narrator("23:00") {
        @Override
        public void prompt(Prompt prompt) {
            prompts.add(prompt);
            bracelets.show(prompt);
        }
    };

    @Test
    void thirdPassCallsTheHouseholdWithoutTheSirenAndAcrossARestartUntilSomeoneComes() {
        bracelets.start(home.monitor);
        for (int i = 0; i < 3; i++) {
            pass(60);
            assertThat(home.signal).isEqualTo(Signal.MONITORING);
            double nowS = home.clock.monotonicS();
            home.monitor.findings.suspicion(
                    new Suspicion(
                            Suspicion.Kind.ARM_WEAKNESS,
                            nowS,
                            Optional.of(Side.LEFT),
                            OptionalDouble.empty(),
                            false,
                            "Why."),
                    true);
            pass(125);
        }
        assertThat(prompts)
                .containsSubsequence(Prompt.LIFT_ARMS, Prompt.HOLD_LEFT_ARM, Prompt.KEEP_LEFT_ARM, Prompt.LOWER_ARM)
                .doesNotContain(Prompt.ALARM);
        assertThat(home.signal).isEqualTo(Signal.FAULT);
        assertThat(home.events.get(home.events.size() - 1).toJson().getMap())
                .containsEntry("cause", "look_in")
                .containsEntry("side", "left");
        assertThat(home.monitor.watch().left().pressure()).contains(true);

        Narrator restarted = new Narrator("23:20");
        restarted.monitor.resume(home.monitor.vigil(), 120);
        assertThat(restarted.monitor.watch().faults()).extracting(Fault::cause).contains(Cause.LOOK_IN);

        home.monitor.controls().acknowledge(Actor.BUTTON);
        pass(1);
        assertThat(home.signal).isEqualTo(Signal.MONITORING);
    }

    private void pass(double seconds) {
        for (double endS = home.clock.monotonicS() + seconds; home.clock.monotonicS() < endS; ) {
            home.clock.set(home.clock.monotonicS() + Monitor.TICK_S);
            bracelets.playUntil(home.clock.monotonicS());
            home.monitor.tick();
        }
    }
}
