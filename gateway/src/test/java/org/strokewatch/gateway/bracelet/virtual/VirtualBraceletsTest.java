package org.strokewatch.gateway.bracelet.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.RecordingListener;
import org.strokewatch.recordings.Recording;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.testbed.Await;

class VirtualBraceletsTest {
    private final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static RecordedBracelets recorded(Path file) {
        return new RecordedBracelets(Recording.open(file));
    }

    @Test
    void recordingIsPlayedWholeInOrderAndNoFurtherThanAsked() throws IOException {
        VirtualBracelets bracelets = started(recorded(recording(50_000, "")));
        play(bracelets, 10);
        assertThat(heard.times).hasSize(22).startsWith(0.0).endsWith(10.0);
        play(bracelets, 1e6);
        assertThat(heard.times).hasSize(100_000).isSorted();
        assertThat(bracelets.playUntil(2e6)).isTrue();
        assertThat(heard.events).isEmpty();
    }

    @Test
    void recordingIsWornHasNoSensorRateAndConfirmsNoPrompt() throws IOException {
        VirtualBracelets bracelets = started(recorded(recording(30, "")));
        bracelets.show(Prompt.LIFT_ARMS);
        play(bracelets, 100);
        assertThat(heard.reports)
                .hasSize(6)
                .allMatch(r -> r.worn() && r.sensorRateHz().isEmpty());
        assertThat(heard.events).isEmpty();
    }

    @Test
    void badHeaderIsRefusedAtOnce() throws IOException {
        Path file = Files.writeString(folder.resolve("steps.csv"), "day,steps\n1,2\n");
        assertThatThrownBy(() -> recorded(file)).isInstanceOf(BadInputException.class);
    }

    @Test
    void badLineBecomesOneRadioFaultAfterTheSamplesBeforeIt() throws IOException {
        Path file = recording(30, "2000,oops,0,1,0,0,1\n");
        VirtualBracelets bracelets = started(recorded(file));
        play(bracelets, 20);
        assertThat(heard.events).isEmpty();
        play(bracelets, 100);
        play(bracelets, 200);
        assertThat(heard.times).hasSize(60);
        assertThat(heard.events).singleElement().asString().startsWith("down " + file + ": line 32: left_x is 'oops'");
    }

    @Test
    void stoppingEndsTheReaderAndTheSamples() throws IOException {
        VirtualBracelets bracelets = started(recorded(recording(50_000, "")));
        play(bracelets, 0);
        bracelets.stop();
        play(bracelets, 100);
        assertThat(heard.times).hasSize(2);
        Await.until(
                "the reader has ended",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("recording-reader")));
    }

    @Test
    void simulatedBraceletsConfirmAPromptVibrateAndPassOnTheButton() {
        VirtualBracelets bracelets = started(new SimulatedBracelets(Scenario.STROKE, 1));
        play(bracelets, 400);
        bracelets.show(Prompt.LIFT_ARMS);
        assertThat(heard.events).isEmpty();
        assertThat(heard.vibrating).isZero();
        play(bracelets, 425);
        assertThat(heard.events).containsExactly("shown LEFT LIFT_ARMS", "shown RIGHT LIFT_ARMS", "ok LEFT");
        assertThat(heard.vibrating).isPositive();
    }

    @Test
    void simulatedBraceletsGivePressureAndAskForOneArm() {
        RecordingListener listener = new RecordingListener();
        SimulatedBracelets bracelets = new SimulatedBracelets(Scenario.STROKE, 1);
        bracelets.start(listener);
        bracelets.show(Prompt.HOLD_LEFT_ARM);
        play(bracelets, 20);
        assertThat(listener.pressures(Side.RIGHT)).hasSize(20).noneMatch(RecordingListener.Pressure::backlog);
        assertThat(listener.lastReport(Side.RIGHT).asksForOneArm()).isTrue();
        assertThat(listener.events()).containsExactly("shown left HOLD_LEFT_ARM", "shown right HOLD_LEFT_ARM");
    }

    @Test
    void simulatedBraceletReportsComingOffAndGoesOnAfterTheStory() {
        SimulatedBracelets bracelets = new SimulatedBracelets(Scenario.BRACELET_OFF, 1);
        double laterS = 2 * Scenario.BRACELET_OFF.durationS();
        play(started(bracelets), laterS);
        assertThat(heard.times).endsWith(laterS);
        assertThat(heard.reports).anyMatch(report -> !report.worn());
        heard.reports.clear();
        bracelets.play(Scenario.STROKE);
        play(bracelets, laterS + 1);
        assertThat(heard.reports).isNotEmpty().allMatch(Report::worn);
    }

    @Test
    void recordedPressureArrivesAsTheMeanOfEachSecondAtItsMiddle() throws IOException {
        Path file = Files.writeString(
                folder.resolve("air.csv"),
                "time,x,y,z,pressure_hpa\n0,0,0,1,1000\n0.5,0,0,1,1001\n1,0,0,1,\n1.5,0,0,1,\n2,0,0,1,1003\n");
        play(started(new RecordedBracelets(Recording.open(file))), 3);
        assertThat(heard.times).hasSize(5);
        assertThat(heard.pressures).containsExactly("LEFT 0.5 1000.5 false", "LEFT 2.5 1003.0 false");
    }

    private VirtualBracelets started(VirtualBracelets bracelets) {
        bracelets.start(heard);
        return bracelets;
    }

    private static void play(VirtualBracelets bracelets, double untilS) {
        Await.until("the samples are ready", () -> bracelets.playUntil(untilS));
    }

    private Path recording(int seconds, String lastLine) throws IOException {
        StringBuilder text = new StringBuilder("time,left_x,left_y,left_z,right_x,right_y,right_z\n");
        for (int second = 0; second < seconds; second++) {
            text.append(1000 + second).append(",0,0,1,0,1,0\n");
        }
        return Files.writeString(folder.resolve("night.csv"), text.append(lastLine));
    }

    /** Keeps what the bracelets tell. */
    private static final class Heard implements Bracelets.Listener {
        final List<Double> times = new ArrayList<>();
        final List<Report> reports = new ArrayList<>();
        final List<String> events = new ArrayList<>();
        final List<String> pressures = new ArrayList<>();
        int vibrating;

        @Override
        public void pressure(Side side, double timeS, double hectopascals, boolean backlog) {
            pressures.add(side + " " + timeS + " " + hectopascals + " " + backlog);
        }

        @Override
        public void radioUp() {
            events.add("up");
        }

        @Override
        public void radioDown(String cause) {
            events.add("down " + cause);
        }

        @Override
        public void sample(Side side, double timeS, double x, double y, double z, boolean shaken) {
            times.add(timeS);
            vibrating += shaken ? 1 : 0;
        }

        @Override
        public void report(Side side, Report report) {
            reports.add(report);
        }

        @Override
        public void shown(Side side, Prompt prompt) {
            events.add("shown " + side + " " + prompt);
        }

        @Override
        public void sos(Side side, double ageS) {
            events.add("sos " + side);
        }

        @Override
        public void ok(Side side) {
            events.add("ok " + side);
        }

        @Override
        public void malformed(Side side) {
            events.add("malformed " + side);
        }
    }
}
