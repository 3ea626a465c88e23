package org.strokewatch.cli.fuzz;

import static org.strokewatch.cli.fuzz.Target.require;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.Conversation;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.bracelet.Report;

/**
 * A whole conversation with one bracelet. The bytes are a script of steps: one byte of tenths of a second to wait, then
 * either a notification's length and the notification, or 0xFF for a new connection, or 0xF0 plus a prompt to show.
 */
final class Frames implements Bracelets.Listener {
    private static final int RECONNECT = 0xFF;
    private static final int SHOW = 0xF0;
    /** Each kind of command once, and an answer to every press that is remembered. */
    private static final int MOST_COMMANDS_AT_ONCE = 40;

    private static final Set<Prompt> FOR_ONE_ARM = Set.of(
            Prompt.HOLD_LEFT_ARM, Prompt.HOLD_RIGHT_ARM, Prompt.LOWER_ARM, Prompt.KEEP_LEFT_ARM, Prompt.KEEP_RIGHT_ARM);

    private double nowS;
    private double liveS = Double.NEGATIVE_INFINITY;
    private double livePressureS = Double.NEGATIVE_INFINITY;
    private double settledS = Double.NEGATIVE_INFINITY;
    private boolean asksForOneArm;
    private boolean calling;
    private Prompt prompt = Prompt.NONE;

    private Frames() {}

    /** Live samples, a hole and its backlog, the answers to a prompt, a reboot, air pressure and a one-arm prompt. */
    static List<byte[]> seeds() {
        String status = " 0110 01 01 01 01 50 19 0700 00000000 0000 0102";
        String reading = " 0000 0000 0010";
        String first = " 010e 81 50 0000 e8030000" + reading;
        String afterHole = " 0414 82 50 0a00 78050000" + reading + reading;
        String backlog = " 320e c1 50 0300 60040000" + reading;
        String answers = " 00f3 0104 02 03 0100 0107 03 01000000 0100 0107 04 02000000 0500";
        String withdrawn = " 0109 06 03000000 02000000";
        String reboot = " 64ff 0110 01 01 02 03 14 19 0800 20000000 2000 0102 010e a1 50 2000 00050000" + reading;
        String pressure = " 010c 05 02 f4010000 40f362 80f562";
        String latePressure = " 3209 05 81 b0040000 40f362";
        String oneArm = " 00f5 0104 02 02 0100 64ff 0110 01 01 01 05 50 19 0800 00000000 0000 0002 0104 02 05 0100";
        return Stream.of(
                        first + afterHole + backlog,
                        answers + withdrawn,
                        first + reboot + backlog,
                        first + afterHole + pressure + latePressure + backlog,
                        oneArm)
                .map(script -> HexFormat.of().parseHex((status + script).replace(" ", "")))
                .toList();
    }

    static void take(byte[] script) {
        new Frames().play(ByteBuffer.wrap(script));
    }

    private void play(ByteBuffer script) {
        var conversation =
                new Conversation(Side.LEFT, this, Runnable::run, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC), 0);
        conversation.begin(247);
        while (script.remaining() >= 2) {
            nowS += Byte.toUnsignedInt(script.get()) / 10.0;
            int code = Byte.toUnsignedInt(script.get());
            if (code == RECONNECT) {
                conversation.begin(23);
            } else if (code >= SHOW) {
                prompt = Prompt.values()[(code - SHOW) % Prompt.values().length];
                conversation.show(prompt);
            } else {
                byte[] frame = new byte[Math.min(code, script.remaining())];
                script.get(frame);
                conversation.receive(frame, nowS);
            }
            for (int sent = 0; conversation.nextCommand(nowS).isPresent(); sent++) {
                require(sent < MOST_COMMANDS_AT_ONCE, "the gateway never stops writing");
            }
        }
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        require(timeS > liveS, "live samples are out of order");
        require(timeS > nowS - 10, "an old sample passes for live");
        require(timeS < nowS + 1, "a sample from the future would keep its wrist fresh");
        liveS = timeS;
    }

    @Override
    public void backlog(Side side, double timeS, double x, double y, double z, boolean vibrating) {
        require(Double.isFinite(timeS) && timeS < liveS, "a late sample is not before the live ones");
    }

    @Override
    public void pressure(Side side, double timeS, double hectopascals, boolean backlog) {
        require(hectopascals >= 300 && hectopascals <= 1100, "a pressure that no air has");
        if (backlog) {
            require(timeS > settledS && timeS < liveS, "late pressure is outside what is unsettled");
        } else {
            require(timeS > livePressureS, "live pressure is out of order");
            require(timeS > nowS - 10 && timeS <= nowS, "pressure from another time passes for live");
            livePressureS = timeS;
        }
    }

    @Override
    public void settled(Side side, double timeS) {
        require(timeS <= liveS, "settled beyond the live samples");
        settledS = timeS;
    }

    @Override
    public void shown(Side side, Prompt shown) {
        boolean replaced = !asksForOneArm && FOR_ONE_ARM.contains(prompt);
        require(shown == (replaced ? Prompt.LIFT_ARMS : prompt), "another prompt is confirmed");
    }

    @Override
    public void sos(Side side, double ageS) {
        require(ageS >= 0, "an SOS from the future");
        calling = true;
    }

    @Override
    public void sosWithdrawn(Side side) {
        require(calling, "a withdrawal of no call");
        calling = false;
    }

    @Override
    public void radioUp() {}

    @Override
    public void radioDown(String cause) {}

    @Override
    public void report(Side side, Report report) {
        asksForOneArm = report.asksForOneArm();
    }

    @Override
    public void ok(Side side) {}

    @Override
    public void malformed(Side side) {}
}
