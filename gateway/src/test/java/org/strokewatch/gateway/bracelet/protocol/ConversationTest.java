package org.strokewatch.gateway.bracelet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;

/** The gateway's half of the protocol, with time as a number. A sample's x is its sequence number's low byte. */
class ConversationTest {
    private final RecordingListener heard = new RecordingListener();
    private final List<Runnable> afterListener = new ArrayList<>();
    private final Clock wallClock = Clock.fixed(Instant.ofEpochSecond(1_800_000_000), ZoneOffset.ofHours(2));
    private final Conversation conversation = new Conversation(Side.LEFT, heard, afterListener::add, wallClock, 0xFFFF);

    @Test
    void helloIsRepeatedUntilAStatusComesAndNoSampleCountsBeforeThat() throws Exception {
        conversation.begin(517);
        assertThat(commands(0)).containsExactly(new Command.Hello(1, 128, true, true));
        assertThat(commands(0.5)).isEmpty();
        batch(0, 0, 0.6);
        assertThat(commands(1)).containsExactly(new Command.Hello(1, 128, true, true));
        status(1, 0);
        assertThat(commands(3))
                .containsExactly(new Command.Show(Prompt.NONE, 0xFFFF), new Command.SetTime(1_800_000_000, 120));
        assertThat(numbers()).isEmpty();
    }

    @Test
    void samplesComeOnceEachThroughRepeatsOverlapsAndWrapAround() throws Exception {
        greet(1, 65_534);
        batch(65_534, 0xFFFF_FFFFL - 39, 10);
        batch(65_534, 0xFFFF_FFFFL - 39, 10);
        batch(65_535, 0, 10.04);
        batch(1, 80, 10.12);
        batch(65_534, 0xFFFF_FFFFL - 39, 10.2);
        assertThat(numbers()).containsExactly(254, 255, 0, 1, 2);
        assertThat(times().get(4) - times().get(0)).isCloseTo(0.16, within(1e-3));
    }

    @Test
    void aLostFrameLeavesAGapInTime() throws Exception {
        greet(1, 0);
        batch(0, 0, 10);
        batch(50, 2000, 12);
        assertThat(times().get(2) - times().get(0)).isCloseTo(2, within(1e-3));
    }

    @Test
    void timesKeepRisingWhenTheFirstFrameWasDelayed() throws Exception {
        greet(1, 0);
        for (int i = 0; i < 20; i++) {
            batch(2 * i, 80 * i, Math.max(11, 10 + 0.08 * i));
        }
        assertThat(times()).hasSize(40).isSorted().doesNotHaveDuplicates();
        assertThat(times().get(39)).isCloseTo(11.52, within(1e-3));
    }

    @Test
    void aRebootOrALongAbsenceRestartsTheNumbering() throws Exception {
        greet(1, 1000);
        batch(1000, 40_000, 10);
        status(2, 0);
        batch(0, 0, 20);
        greet(2, 40_000);
        batch(40_000, 1_600_000, 1620);
        assertThat(numbers()).containsExactly(232, 233, 0, 1, 64, 65);
        assertThat(times()).isSorted().last().isEqualTo(1620.0);
    }

    @Test
    void oldSamplesAreNeverPresentedAsLive() throws Exception {
        greet(1, 0);
        batch(0, 0, 10);
        receive(new Frame.Samples(true, false, 80, 2, 80, List.of(new Frame.Reading(2, 0, 0))), 10.1);
        batch(4, 160, 30);
        assertThat(numbers()).containsExactly(0, 1);
        assertThat(conversation.lastSampleS()).isEqualTo(10);
    }

    @Test
    void aPromptIsRepeatedUntilThatVeryShowingIsConfirmed() throws Exception {
        greet(1, 0);
        conversation.show(Prompt.LIFT_ARMS);
        Command show = new Command.Show(Prompt.LIFT_ARMS, 0);
        assertThat(commands(1)).containsExactly(show);
        receive(new Frame.Shown(Prompt.LIFT_ARMS, 77), 1);
        assertThat(commands(2)).containsExactly(show);
        receive(new Frame.Shown(Prompt.LIFT_ARMS, 0), 2);
        receive(new Frame.Shown(Prompt.LIFT_ARMS, 0), 2);
        assertThat(commands(9)).isEmpty();
        assertThat(heard.events()).containsExactly("shown left LIFT_ARMS");
    }

    @Test
    void anAppWithoutTheOneArmPromptsIsNeverSentOne() throws Exception {
        greet(1, 0);
        int serial = 0;
        for (Prompt prompt : List.of(
                Prompt.HOLD_LEFT_ARM,
                Prompt.HOLD_RIGHT_ARM,
                Prompt.LOWER_ARM,
                Prompt.KEEP_LEFT_ARM,
                Prompt.KEEP_RIGHT_ARM)) {
            conversation.show(prompt);
            assertThat(commands(1)).containsExactly(new Command.Show(Prompt.LIFT_ARMS, serial++));
        }
    }

    @Test
    void pressureThatIsStaleOrFromTheFutureOrBeforeAnySampleIsNotLive() throws Exception {
        greet(1, 0);
        receive(new Frame.Pressure(false, 19_000, List.of(6_400_000)), 10);
        batch(0, 20_000, 10);
        receive(new Frame.Pressure(false, 10_000, List.of(6_400_000)), 10);
        receive(new Frame.Pressure(false, 30_000, List.of(6_400_000)), 10);
        receive(new Frame.Pressure(true, 18_540, List.of(6_400_000)), 10);
        assertThat(heard.pressures(Side.LEFT)).isEmpty();
        receive(new Frame.Pressure(false, 18_540, List.of(Frame.Pressure.NONE, 6_400_000)), 10);
        assertThat(heard.pressures(Side.LEFT)).singleElement().satisfies(reading -> {
            assertThat(reading.timeS()).isCloseTo(9.5, within(1e-6));
            assertThat(reading.hectopascals()).isEqualTo(1000);
        });
    }

    @Test
    void aQuietGatewayStillWritesEveryHalfMinuteOrTheBraceletWouldHangUp() throws Exception {
        greet(1, 0);
        receive(new Frame.Shown(Prompt.NONE, 0xFFFF), 0);
        int wroteS = 0;
        for (int s = 0; s < 300; s++) {
            batch(2 * s, 1000L * s, s);
            wroteS = commands(s).isEmpty() ? wroteS : s;
            assertThat(s - wroteS).isLessThan(35);
        }
    }

    @Test
    void anSosIsToldOncePerPressAndAcknowledgedOnlyAfterTheListenerHasIt() throws Exception {
        greet(1, 0);
        receive(new Frame.Sos(5, 0), 0);
        assertThat(commands(0)).isEmpty();
        afterListener.remove(0).run();
        assertThat(commands(0)).containsExactly(new Command.Heard(5));
        greet(2, 0);
        receive(new Frame.Sos(5, 30), 0);
        afterListener.remove(0).run();
        assertThat(commands(0)).containsExactly(new Command.Heard(5));
        receive(new Frame.Sos(6, 0), 0);
        assertThat(heard.events()).containsExactly("sos left", "sos left");
    }

    @Test
    void aWithdrawalIsToldOnceAndNeverSilencesALaterSos() throws Exception {
        greet(1, 0);
        receive(new Frame.Sos(5, 0), 0);
        receive(new Frame.Withdrawn(6, 5), 0);
        receive(new Frame.Withdrawn(6, 5), 0);
        receive(new Frame.Sos(5, 0), 0);
        receive(new Frame.Sos(7, 0), 0);
        receive(new Frame.Withdrawn(6, 5), 0);
        receive(new Frame.Withdrawn(8, 5), 0);
        receive(new Frame.Withdrawn(9, 4), 0);
        assertThat(heard.events()).containsExactly("sos left", "withdrawn left", "sos left");
        assertThat(commands(0)).isEmpty();
        afterListener.forEach(Runnable::run);
        assertThat(commands(0)).contains(new Command.Heard(6), new Command.Heard(8));
    }

    @Test
    void aWithdrawalOfAnSosThatAnEarlierRunConfirmedIsToldAfterThatSos() throws Exception {
        greet(1, 0);
        receive(new Frame.Withdrawn(6, 5), 0);
        receive(new Frame.Withdrawn(6, 5), 0);
        assertThat(heard.events()).containsExactly("sos left", "withdrawn left");
    }

    @Test
    void aRestartIsAskedOnceAndNeverOfALaterConnectionOrBoot() throws Exception {
        greet(3, 0);
        conversation.restart();
        assertThat(commands(0)).containsExactly(new Command.Restart(3));
        assertThat(commands(5)).noneMatch(Command.Restart.class::isInstance);
        conversation.restart();
        conversation.begin(23);
        conversation.restart();
        status(3, 0);
        assertThat(commands(6)).noneMatch(Command.Restart.class::isInstance);
        conversation.restart();
        status(4, 0);
        assertThat(commands(7)).noneMatch(Command.Restart.class::isInstance);
    }

    @Test
    void anOkForAnEarlierCheckDoesNotPassThisOne() throws Exception {
        greet(1, 0);
        conversation.show(Prompt.CONFIRM_OK);
        conversation.show(Prompt.NONE);
        conversation.show(Prompt.CONFIRM_OK);
        receive(new Frame.Ok(1, 0), 1);
        assertThat(heard.events()).isEmpty();
        receive(new Frame.Ok(2, 2), 1);
        receive(new Frame.Ok(2, 2), 2);
        assertThat(heard.events()).containsExactly("ok left");
    }

    @Test
    void randomBytesNeverThrowOrDisorderTheSamples() throws Exception {
        Random random = new Random(2);
        for (int i = 0; i < 20_000; i++) {
            if (i % 50 == 0) {
                greet(i, 0);
            }
            byte[] bytes = new byte[random.nextInt(24)];
            random.nextBytes(bytes);
            conversation.receive(bytes, i * 0.08);
        }
        assertThat(heard.events()).contains("malformed left");
        assertThat(times()).isNotEmpty().isSorted().doesNotHaveDuplicates();
    }

    private void greet(int boot, long nextSequence) throws MalformedFrameException {
        conversation.begin(23);
        status(boot, nextSequence);
        commands(0);
    }

    private void status(int boot, long nextSequence) {
        receive(new Frame.Status(Optional.of(Side.LEFT), true, false, false, 80, 25, boot, nextSequence, 0, 0, 1), 0);
    }

    private void batch(int sequence, long clockMs, double arrivalS) {
        List<Frame.Reading> readings = IntStream.range(sequence, sequence + 2)
                .mapToObj(number -> new Frame.Reading(number & 0xFF, 0, 4096))
                .toList();
        receive(new Frame.Samples(false, false, 80, sequence, clockMs, readings), arrivalS);
    }

    private void receive(Frame frame, double arrivalS) {
        conversation.receive(frame.encode(), arrivalS);
    }

    private List<Command> commands(double nowS) throws MalformedFrameException {
        List<Command> commands = new ArrayList<>();
        for (var next = conversation.nextCommand(nowS); next.isPresent(); next = conversation.nextCommand(nowS)) {
            commands.add(Command.decode(next.get()));
        }
        return commands;
    }

    private List<Integer> numbers() {
        return heard.samples(Side.LEFT).stream()
                .map(sample -> (int) (sample.x() * 4096))
                .toList();
    }

    private List<Double> times() {
        return heard.samples(Side.LEFT).stream()
                .map(RecordingListener.Sample::timeS)
                .toList();
    }
}
