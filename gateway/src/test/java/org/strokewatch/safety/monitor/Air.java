package org.strokewatch.safety.monitor;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.Conversation;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.testbed.bluez.ScriptedBracelet;

/**
 * A poor radio between a scripted bracelet and the real conversation, with time as a number. Frames are delayed by up
 * to 0.2 s, lost and doubled. The bracelet's clock drifts, and it and the numbering wrap within the first 8 minutes.
 */
final class Air {
    private record Flying(byte[] frame, double arrivalS) {}

    final ScriptedBracelet bracelet;
    double lossShare;
    /** Loses backlog frames and unasked statuses, so that a hole is neither filled nor given up. */
    boolean backlogLost;

    private final Conversation conversation;
    private final Random random;
    private final int mtu;
    private final Queue<Flying> flying = new ArrayDeque<>();
    private final List<double[]> outages = new ArrayList<>();
    private boolean connected;
    private double nowS;

    Air(Side side, List<double[]> motion, Bracelets.Listener listener, long seed) {
        random = new Random(seed * 7919 + side.ordinal() * 104_729L);
        mtu = seed % 2 == 0 ? 23 : 131;
        bracelet = ScriptedBracelet.stepped(
                n -> motion.get((int) n),
                65_536 - 1000 - random.nextInt(10_000),
                (1L << 32) - 40_000 - random.nextInt(400_000),
                side == Side.LEFT ? 500 : -500);
        conversation = new Conversation(side, listener, Runnable::run, Clock.systemUTC(), 0);
        bracelet.connected(this::notified);
    }

    void outOfReach(double fromS, double forS) {
        outages.add(new double[] {fromS, fromS + forS});
    }

    /** Lets the bracelet take the sample of this time. */
    void step(double timeS) {
        nowS = timeS;
        boolean inReach = outages.stream().noneMatch(outage -> timeS >= outage[0] && timeS < outage[1]);
        if (inReach && !connected) {
            conversation.begin(mtu);
        } else if (!inReach) {
            bracelet.disconnected();
            flying.clear();
        }
        connected = inReach;
        bracelet.tick();
        while (!flying.isEmpty() && flying.peek().arrivalS() <= timeS) {
            conversation.receive(flying.remove().frame(), timeS);
        }
        if (connected) {
            conversation.nextCommand(timeS).ifPresent(bracelet::written);
        }
    }

    private void notified(byte[] frame) {
        boolean streaming = conversation.lastSampleS() > nowS - 2;
        if (backlogLost && ((frame[0] & 0xC0) == 0xC0 || (frame[0] == 1 && streaming))) {
            return;
        }
        int copies = random.nextDouble() < lossShare ? 0 : random.nextDouble() < 0.01 ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            flying.add(new Flying(frame, nowS + (random.nextBoolean() ? 0 : 0.2 * random.nextDouble())));
        }
    }
}
