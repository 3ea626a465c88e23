package org.strokewatch.safety.monitor;

import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;

class MonitorTest {
    private final Bedroom night = new Bedroom("23:00");
    private final Bedroom day = new Bedroom("12:00");

    @Test
    void isNotGreenUntilBothWristsHaveBeenHeard() {
        assertThat(day.state()).isEqualTo("fault");
        day.rateHz.put(RIGHT, 0.0);
        assertThat(day.pass(5).faults()).containsExactly("out_of_reach right");
        assertThat(day.monitor.watch().strokeWatch()).isFalse();
        day.rateHz.put(RIGHT, 25.0);
        assertThat(day.pass(1).state()).isEqualTo("monitoring");
        assertThat(day.signal).isEqualTo(Signal.MONITORING);
        assertThat(day.events).isEmpty();
    }

    @Test
    void braceletLostAtNightSoundsWithinFiveMinutesAndClearsWhenItReturns() {
        night.pass(10).rateHz.put(LEFT, 0.0);
        assertThat(night.pass(Wrist.FRESH_S + 1).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(night.pass(280).signal).isEqualTo(Signal.FAULT);
        night.rateHz.put(LEFT, 25.0);
        assertThat(night.pass(1).signal).isEqualTo(Signal.MONITORING);
        assertThat(night.pass(60).sent()).containsExactly("out_of_reach raised", "out_of_reach cleared");
        assertThat(night.events).extracting(Told::side).containsOnly("left");
    }

    @Test
    void wearerAwayByDayIsSilentAtHomeAndVisibleToTheProviderUntilNightFalls() {
        day.pass(10).rateHz.replaceAll((side, hz) -> 0.0);
        assertThat(day.pass(9.9 * 3600).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(day.sent()).containsExactly("out_of_reach raised", "out_of_reach raised");
        assertThat(day.monitor.watch().away()).isTrue();
        assertThat(day.pass(0.2 * 3600).signal).isEqualTo(Signal.FAULT);
        assertThat(day.monitor.watch().away()).isFalse();
    }

    @Test
    void sleeperWhoStirsToTakeABraceletOffByDayIsHeardWithinFiveMinutes() {
        assertThat(day.pass(1800).monitor.watch().asleep()).contains(true);
        day.noiseG.replaceAll((side, noise) -> 0.3);
        assertThat(day.pass(120).monitor.watch().asleep()).contains(false);
        day.monitor.report(LEFT, Bedroom.report(false, false, 80));
        assertThat(day.pass(185).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void wearerWhoHasBeenUpForAWhileMayTakeABraceletOffInPeace() {
        day.pass(1800).noiseG.replaceAll((side, noise) -> 0.3);
        day.pass(Bedtime.STIRRING_S + 120).monitor.report(LEFT, Bedroom.report(false, false, 80));
        assertThat(day.pass(600).signal).isEqualTo(Signal.QUIET_FAULT);
    }

    @Test
    void sosIsSafeOnlyOnDiskOrOnceAPersonHasAcknowledgedIt() {
        List<String> safe = new ArrayList<>();
        day.pass(5).monitor.sos(LEFT, 0);
        day.monitor.whenSosIsSafe(() -> safe.add("written"));
        assertThat(safe).isEmpty();
        day.awaitingDisk.remove(0).run();

        day.monitor.faultBegan(Cause.STORAGE_FAILING, "stalled");
        day.monitor.whenSosIsSafe(() -> safe.add("lost"));
        day.awaitingDisk.remove(0).run();
        day.monitor.controls().acknowledge(Actor.BUTTON);
        day.monitor.whenSosIsSafe(() -> safe.add("acknowledged"));
        day.awaitingDisk.remove(0).run();
        assertThat(safe).containsExactly("written", "acknowledged");
    }

    @Test
    void oneBraceletSilentByDayWhileTheOtherIsHomeIsHeardInTheEnd() {
        day.pass(10).rateHz.put(LEFT, 0.0);
        assertThat(day.pass(600).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(day.monitor.watch().away()).isFalse();
        assertThat(day.pass(1300).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void linkThatKeepsDroppingIsOneFaultAndIsHeard() {
        for (int drop = 0; drop < 8; drop++) {
            night.rateHz.put(LEFT, 25.0);
            night.pass(1).rateHz.put(LEFT, 0.0);
            night.pass(34);
        }
        assertThat(night.signal).isEqualTo(Signal.FAULT);
        assertThat(night.sent()).containsExactly("out_of_reach raised");
    }

    @Test
    void motorThatNeverPausesIsNotGreen() {
        day.pass(5).vibrating = true;
        assertThat(day.pass(Wrist.FRESH_S + 1).faults()).contains("stuck_sensor left");
    }

    @Test
    void pressingTwiceInAnAlarmHushesNoFaultThatNobodyHeard() {
        night.pass(1).rateHz.put(LEFT, 0.0);
        night.monitor.sos(RIGHT, 0);
        night.pass(300).monitor.controls().acknowledge(Actor.BUTTON);
        night.monitor.controls().acknowledge(Actor.BUTTON);
        night.monitor.controls().resolve(Actor.BUTTON, Outcome.UNKNOWN);
        assertThat(night.signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void braceletOnTheTableIsAFaultAndNeverAStroke() {
        night.pass(10).monitor.report(RIGHT, Bedroom.report(false, false, 80));
        night.pass(3 * 3600);
        assertThat(night.sent()).containsExactly("not_worn raised");
        assertThat(night.signal).isEqualTo(Signal.FAULT);
        assertThat(night.monitor.watch().strokeWatch()).isFalse();
    }

    @Test
    void chargingIsNamedRatherThanNotWorn() {
        day.monitor.report(LEFT, Bedroom.report(false, true, 10));
        assertThat(day.pass(5).faults()).containsExactly("charging left");
    }

    @Test
    void lowBatteryWaitsForTheDayAndDoesNotWaver() {
        night.monitor.report(LEFT, Bedroom.report(true, false, 20));
        night.pass(600).monitor.report(LEFT, Bedroom.report(true, false, 22));
        assertThat(night.pass(10).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(night.sent()).containsExactly("low_battery raised");
        day.monitor.report(LEFT, Bedroom.report(true, false, 20));
        assertThat(day.pass(120).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void holdingTheButtonAgainstANewAlarmSilencesItAndEndsNoOther() {
        night.pass(5).monitor.sos(LEFT, 0);
        night.monitor.controls().held();
        night.monitor.findings.suspicion(
                new Suspicion(Suspicion.Kind.FALL, 5, Optional.of(LEFT), OptionalDouble.empty(), false, ""), true);
        night.monitor.controls().held();
        assertThat(night.sent()).containsExactly("sos alarm", "sos acknowledged", "fall alarm", "fall acknowledged");
        night.monitor.controls().held();
        assertThat(night.pass(1).signal).isEqualTo(Signal.MONITORING);
    }

    @Test
    void detectorThatThrowsIsAFaultUntilItsSuccessorHasRunAWhile() {
        night.monitor.history(new History() {
            @Override
            public void minute(Minute minute) {
                night.monitor.history(new History() {});
                throw new IllegalStateException("a bug");
            }
        });
        while (night.events.isEmpty() && night.clock.monotonicS() < 180) {
            night.pass(1);
        }
        assertThat(night.faults()).containsExactly("detector_failing none");
        assertThat(night.pass(31).signal).isEqualTo(Signal.MONITORING);
    }

    @Test
    void batteryThatRunsLowInSleepIsHeardOnceTheWearerIsAwakeByDay() {
        day.pass(1200).monitor.report(LEFT, Bedroom.report(true, false, 19));
        assertThat(day.pass(300).signal).isEqualTo(Signal.QUIET_FAULT);
        day.noiseG.replaceAll((side, still) -> 0.1);
        assertThat(day.pass(180).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void deliveredRateIsMeasured() {
        day.rateHz.put(LEFT, 50.0);
        day.rateHz.put(RIGHT, 24.0);
        assertThat(day.pass(Wrist.RATE_WINDOW_S + 2).faults()).containsExactly("wrong_rate left");
    }

    @Test
    void sensorThatRepeatsOneValueIsStuckButARecordingIsNot() {
        day.noiseG.replaceAll((side, noise) -> 0.0);
        day.monitor.report(RIGHT, new Report(true, false, 100, OptionalDouble.empty(), "recording"));
        assertThat(day.pass(Wrist.STUCK_S + 2).faults()).containsExactly("stuck_sensor left");
    }

    @Test
    void bluetoothDownIsOneFaultWithItsCause() {
        day.rateHz.replaceAll((side, hz) -> 0.0);
        day.monitor.radioDown("no adapter");
        assertThat(day.pass(61).faults()).containsExactly("bluetooth_down none");
        assertThat(day.events.get(0).fault().message()).contains("no adapter");
        assertThat(day.signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void buttonHushesTheFaultThatSoundsButNotTheNextOne() {
        night.pass(1).rateHz.put(LEFT, 0.0);
        night.pass(300).monitor.controls().acknowledge(Actor.BUTTON);
        assertThat(night.pass(600).signal).isEqualTo(Signal.QUIET_FAULT);
        night.rateHz.put(RIGHT, 0.0);
        assertThat(night.pass(300).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void sosWorksWithOneWristAndOutranksFaults() {
        night.rateHz.put(LEFT, 0.0);
        night.monitor.faultBegan(Cause.STORAGE_FAILING, "full");
        night.pass(5).monitor.sos(RIGHT, 0);
        assertThat(night.signal).isEqualTo(Signal.ALARM);
        assertThat(night.prompt).isEqualTo(Prompt.ALARM);
        assertThat(night.state()).isEqualTo("alarm");
    }

    @Test
    void fallCheckThatBeginsInTheTickThatEndsAnotherAsksAgain() {
        int backToBack = 0;
        for (int answerTick = 0; answerTick < 20; answerTick++) {
            Bedroom room = withTwoFallsInTheBacklog();
            for (int tick = 0; tick < 20; tick++) {
                int before = room.events.size();
                if (tick == answerTick) {
                    room.monitor.ok(LEFT);
                }
                room.monitor.tick();
                List<String> steps = room.sent().subList(before, room.events.size());
                backToBack += steps.containsAll(List.of("fall dismissed", "fall checking")) ? 1 : 0;
            }
            assertThat(frequency(room.prompts, Prompt.CONFIRM_OK)).isEqualTo(frequency(room.sent(), "fall checking"));
        }
        assertThat(backToBack).isPositive();
    }

    /** Each tick then takes the detector 20 s further. */
    private static Bedroom withTwoFallsInTheBacklog() {
        Bedroom room = new Bedroom("12:00");
        room.clock.set(400);
        List.of(LEFT, RIGHT).forEach(side -> room.monitor.settled(side, 0));
        for (double startS : List.of(0.0, 180.0)) {
            new Wearer(Scenario.FALL, 1)
                    .liveUntil(
                            180, (side, t, x, y, z, motor) -> room.monitor.backlog(side, startS + t, x, y, z, motor));
        }
        List.of(LEFT, RIGHT).forEach(side -> room.monitor.settled(side, 400));
        return room;
    }

    @Test
    void statusNamesTheArmThatHasMovedLess() {
        day.noiseG.put(LEFT, 0.3);
        day.noiseG.put(RIGHT, 0.08);
        assertThat(day.monitor.watch().asymmetry()).isEmpty();
        var asymmetry = day.pass(3700).monitor.watch().asymmetry().orElseThrow();
        assertThat(asymmetry.weakSide()).contains(RIGHT);
    }

    @Test
    void malformedFramesAreCounted() {
        day.monitor.malformed(LEFT);
        day.monitor.malformed(LEFT);
        var left = day.monitor.watch().left();
        assertThat(left.malformedFrames().value()).isEqualTo(2);
    }
}
