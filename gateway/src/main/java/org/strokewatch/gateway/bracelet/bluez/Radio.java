package org.strokewatch.gateway.bracelet.bluez;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.bracelet.protocol.Conversation;
import org.strokewatch.safety.bracelet.Bracelets;
import org.strokewatch.safety.bracelet.Prompt;

/**
 * Keeps BlueZ, the adapter and both links going, and says when it cannot. For the link thread. It never gives up
 * (OpenSeizureDetector #179): whatever goes wrong, it lets go of everything, pauses and builds it again.
 */
final class Radio {
    private static final Logger LOG = LoggerFactory.getLogger(Radio.class);
    /** How long a stop waits for each disconnect. */
    private static final double PARTING_S = 1;

    private final Timing timing;
    private final Function<Side, Conversation> newConversation;
    private final Verdicts verdicts;
    private final Hearing hearing;
    private final Remedies remedies;
    private final BiConsumer<String, byte[]> notifications;
    private final Runnable news;
    private final Map<Side, Peer> peers = new EnumMap<>(Side.class);
    private final Map<Side, Link> links = new EnumMap<>(Side.class);

    private BluezBracelets.Settings settings;
    private Prompt prompt = Prompt.NONE;
    private @Nullable Bluez bluez;
    private Selection selection = new Selection();
    private double quietUntilS = Double.NEGATIVE_INFINITY;

    /**
     * @param notifications is called on the signal thread, and must bring each to {@link #notified}
     * @param news is called on that thread too, and must bring a {@link #tick}
     */
    Radio(
            BluezBracelets.Settings settings,
            Timing timing,
            Function<Side, Conversation> newConversation,
            Bracelets.Listener listener,
            BiConsumer<String, byte[]> notifications,
            Runnable news) {
        this.news = news;
        this.settings = settings;
        this.timing = timing;
        this.newConversation = newConversation;
        this.verdicts = new Verdicts(listener, timing);
        this.hearing = new Hearing(timing);
        this.remedies = new Remedies(timing);
        this.notifications = notifications;
        settings.addresses().forEach(this::adopt);
    }

    void show(Prompt next) {
        prompt = next;
        peers.values().forEach(peer -> peer.conversation().show(next));
    }

    void restart(Side side) {
        Peer peer = peers.get(side);
        if (peer != null) {
            peer.conversation().restart();
        }
    }

    /** Lets go of what the new settings change, and of nothing else. */
    void use(BluezBracelets.Settings next, double nowS) {
        BluezBracelets.Settings old = settings;
        settings = next;
        if (!next.busAddress().equals(old.busAddress()) || !next.adapter().equals(old.adapter())) {
            close();
            selection = new Selection();
            peers.values().forEach(peer -> peer.jam().clear());
            hearing.jam().clear();
            quietUntilS = nowS + timing.pauseS();
        }
        peers.values().forEach(peer -> peer.conversation().zone(next.zone()));
        for (Side side : Side.values()) {
            String address = next.addresses().get(side);
            if (!Objects.equals(address, old.addresses().get(side))) {
                drop(side, nowS);
                if (address != null) {
                    adopt(side, address);
                }
            }
        }
    }

    private void adopt(Side side, String address) {
        Conversation conversation = newConversation.apply(side);
        conversation.show(prompt);
        conversation.zone(settings.zone());
        peers.put(side, new Peer(address, conversation, new Refusals("the " + side.label() + " bracelet"), new Jam()));
    }

    private void drop(Side side, double nowS) {
        peers.remove(side);
        verdicts.forget(side);
        if (bluez != null) {
            bluez.forget(); // other bracelets may have their bonds on another adapter
        }
        Link link = links.remove(side);
        try {
            if (link != null && link.release() != null) {
                // The same bracelet may be wanted for the other side, and its disconnect must come first.
                quietUntilS = nowS + timing.pauseS();
            }
        } catch (RadioException e) {
            fail(String.valueOf(e.getMessage()), nowS);
        }
    }

    void notified(String path, byte[] value, double arrivalS) {
        for (Link link : links.values()) {
            if (link.notified(path, value, arrivalS)) {
                remedies.frameCame(arrivalS);
                hearing.jam().clear();
                heard(arrivalS);
            }
        }
    }

    private void heard(double nowS) {
        hearing.heard(nowS);
        selection.heard();
    }

    void tick(double nowS) {
        try {
            if (bluez == null) {
                if (nowS < quietUntilS) {
                    return;
                }
                bluez = Bluez.open(settings.busAddress(), notifications);
                bluez.onNews(news);
            }
            prepareAdapter(bluez, nowS);
            gatherEvidence(bluez, nowS);
            verdicts.review(peers, hearing, selection.trouble(hearing.hears(nowS)), nowS);
            advanceLinks(bluez, nowS);
        } catch (RadioException e) {
            fail(String.valueOf(e.getMessage()), nowS);
        } catch (RuntimeException | LinkageError e) {
            String cause = "the Bluetooth link failed unexpectedly (" + e + "); if this lasts, restart the gateway";
            if (verdicts.down(cause)) {
                LOG.error("The Bluetooth link failed", e);
            }
            fail(cause, nowS);
        }
    }

    /** How long the next {@link #tick} can wait, unless something happens. */
    double restS(double nowS) {
        double restS = bluez != null && links.size() == peers.size() && !hearing.listening()
                ? timing.calmTickS()
                : timing.tickS();
        for (Link link : links.values()) {
            restS = Math.min(restS, link.restS(nowS));
        }
        return restS;
    }

    private void prepareAdapter(Bluez open, double nowS) throws RadioException {
        if (!selection.holds(open, settings)) {
            releaseLinks();
            selection.switchOn(open);
        }
        if (links.isEmpty()) {
            remedies.adapterReady(nowS);
        }
        peers.forEach((side, peer) ->
                links.computeIfAbsent(side, absent -> new Link(open, selection.adapter(), peer, timing)));
    }

    private void gatherEvidence(Bluez open, double nowS) throws RadioException {
        Map<String, Integer> advertisements = open.takeAdvertisements(selection.adapter());
        if (!advertisements.isEmpty()) {
            heard(nowS);
            for (Peer peer : peers.values()) {
                open.objects()
                        .device(selection.adapter(), peer.address())
                        .map(advertisements::get)
                        .ifPresent(peer.refusals()::sighted);
            }
        }
        hearing.advance(open, selection.adapter(), nowS);
    }

    private void advanceLinks(Bluez open, double nowS) throws RadioException {
        boolean ended = false;
        for (Link link : links.values()) {
            boolean wasBusy = link.busy();
            link.advance(nowS);
            ended |= wasBusy && link.idleSinceS() <= nowS;
        }
        if (ended) {
            // raspberrypi/linux #1444: a pending connect starves a Pi's Wi-Fi, so leave it the air for a while.
            quietUntilS = nowS + timing.pauseS();
        }
        if (links.values().stream().allMatch(Link::streams)) {
            remedies.cured();
        }
        // One attempt at a time, by turns, so that an absent bracelet cannot keep the other out.
        if (hearing.listening() || links.values().stream().anyMatch(Link::busy)) {
            return;
        }
        if (ended && wantsEvidence(nowS)) {
            hearing.listen(open, selection.adapter(), nowS);
            return;
        }
        Optional<Link> next = links.values().stream()
                .filter(link -> link.idleSinceS() <= nowS)
                .min(Comparator.comparingDouble(Link::idleSinceS));
        if (nowS >= quietUntilS && next.isPresent()) {
            remedyOrAttempt(open, next.get(), nowS);
        }
    }

    /** Of whether the radio hears, while nothing is heard; or of how near a bracelet is that keeps failing. */
    private boolean wantsEvidence(double nowS) {
        return peers.values().stream().anyMatch(peer -> peer.refusals().wantsSighting())
                || (links.values().stream().noneMatch(Link::streams) && hearing.inDoubt(nowS))
                || (hearing.due(nowS)
                        && (allHaveFailed() || links.values().stream().anyMatch(Link::puzzling)));
    }

    private void remedyOrAttempt(Bluez open, Link next, double nowS) throws RadioException {
        boolean streaming = links.values().stream().anyMatch(Link::streams);
        int errors = streaming ? 0 : hearing.jam().inARow();
        for (Peer peer : peers.values()) {
            errors = Math.max(errors, peer.jam().inARow());
        }
        // The wearer may be answering a prompt on the wrist that works.
        boolean spare = streaming && prompt != Prompt.NONE;
        switch (spare ? Remedies.Remedy.NONE : remedies.take(errors, streaming, allHaveFailed(), nowS)) {
            case NONE -> next.attempt(nowS);
            case RECONNECT -> {
                LOG.info("BlueZ keeps failing; connecting to it afresh");
                close();
            }
            case POWER_CYCLE -> {
                LOG.info("Reconnecting has failed; switching {} off and on", Adapters.name(selection.adapter()));
                releaseLinks();
                selection.switchOff(open); // the next tick switches it on again
            }
        }
    }

    /** Whether every link has been tried and none is up. */
    private boolean allHaveFailed() {
        return links.values().stream().allMatch(link -> Double.isFinite(link.idleSinceS()));
    }

    private void fail(String cause, double nowS) {
        verdicts.down(cause);
        quietUntilS = nowS + timing.pauseS();
        close();
    }

    /** Disconnects the bracelets, which BlueZ would otherwise keep connected to nobody, and leaves the bus. */
    void close() {
        releaseLinks();
        if (bluez != null) {
            bluez.close();
            bluez = null;
        }
    }

    private void releaseLinks() {
        try {
            if (bluez != null) {
                hearing.stop(bluez, selection.adapter());
            }
            for (Link link : links.values()) {
                Call disconnect = link.release();
                if (disconnect != null) {
                    disconnect.await(PARTING_S);
                }
            }
        } catch (RadioException | RuntimeException e) {
            LOG.debug("Could not disconnect", e);
        }
        links.clear();
    }
}
