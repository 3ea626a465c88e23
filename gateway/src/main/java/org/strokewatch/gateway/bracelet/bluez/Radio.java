package org.strokewatch.gateway.bracelet.bluez;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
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
    /** A wearer who is out looks like a hung adapter, so power cycles thin out to this multiple of the first wait. */
    private static final int MAX_POWER_CYCLE_FACTOR = 5;
    /** How long a stop waits for each disconnect. */
    private static final double PARTING_S = 1;

    /** What is kept of one bracelet across its links. */
    private record Peer(String address, Conversation conversation, Refusals refusals) {}

    private final Timing timing;
    private final Function<Side, Conversation> newConversation;
    private final Bracelets.Listener listener;
    private final BiConsumer<String, byte[]> notifications;
    private final Runnable news;
    private final Map<Side, Peer> peers = new EnumMap<>(Side.class);
    private final Map<Side, Link> links = new EnumMap<>(Side.class);

    private BluezBracelets.Settings settings;
    private Prompt prompt = Prompt.NONE;
    private @Nullable Bluez bluez;
    private String adapter = "";
    /** What the listener was last told: a cause, empty for up, or null for nothing yet. */
    private @Nullable String told;

    private double quietUntilS = Double.NEGATIVE_INFINITY;
    private double silentSinceS;
    private int powerCycleFactor = 1;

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
        this.listener = listener;
        this.notifications = notifications;
        settings.addresses().forEach(this::adopt);
    }

    void show(Prompt next) {
        prompt = next;
        peers.values().forEach(peer -> peer.conversation().show(next));
    }

    /** Lets go of what the new settings change, and of nothing else. */
    void use(BluezBracelets.Settings next, double nowS) {
        BluezBracelets.Settings old = settings;
        settings = next;
        if (!next.busAddress().equals(old.busAddress()) || !next.adapter().equals(old.adapter())) {
            close();
            adapter = "";
            quietUntilS = nowS + timing.pauseS();
        }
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
        peers.put(side, new Peer(address, conversation, new Refusals("the " + side.label() + " bracelet")));
    }

    private void drop(Side side, double nowS) {
        peers.remove(side);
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
                silentSinceS = arrivalS;
                powerCycleFactor = 1;
            }
        }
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
            tell(braceletTrouble());
            advanceLinks(bluez, nowS);
        } catch (RadioException e) {
            fail(String.valueOf(e.getMessage()), nowS);
        } catch (RuntimeException | LinkageError e) {
            String cause = "the Bluetooth link failed unexpectedly (" + e + "); if this lasts, restart the gateway";
            if (!cause.equals(told)) {
                LOG.error("The Bluetooth link failed", e);
            }
            fail(cause, nowS);
        }
    }

    /** How long the next {@link #tick} can wait, unless something happens. */
    double restS(double nowS) {
        double restS = bluez != null && links.size() == peers.size() ? timing.calmTickS() : timing.tickS();
        for (Link link : links.values()) {
            restS = Math.min(restS, link.restS(nowS));
        }
        return restS;
    }

    /** Why a bracelet that is in reach cannot be used, or empty. */
    private String braceletTrouble() {
        return peers.values().stream()
                .flatMap(peer -> Stream.of(
                        peer.conversation().incompatibility(), peer.refusals().cause()))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse("");
    }

    private void prepareAdapter(Bluez open, double nowS) throws RadioException {
        BluezObjects objects = open.objects();
        if (!objects.adapters().contains(adapter)) {
            adapter = choose(settings.adapter(), objects.adapters());
            links.clear();
        }
        if (!objects.powered(adapter)) {
            links.clear();
            switchOn(open, adapter, objects.blocked(adapter));
        }
        if (links.isEmpty()) {
            silentSinceS = nowS;
        }
        peers.forEach((side, peer) -> links.computeIfAbsent(
                side, absent -> new Link(open, adapter, peer.address(), peer.conversation(), peer.refusals(), timing)));
    }

    static String choose(Optional<String> configured, List<String> adapters) throws RadioException {
        if (adapters.isEmpty()) {
            // raspberrypi/linux #6462: sometimes absent at boot.
            throw new RadioException("there is no Bluetooth adapter; plug one in, or on a Raspberry Pi remove"
                    + " dtoverlay=disable-bt from config.txt and reboot");
        }
        String wanted = configured.orElse(name(adapters.get(0)));
        return adapters.stream()
                .filter(path -> name(path).equals(wanted))
                .findFirst()
                .orElseThrow(() -> new RadioException("there is no Bluetooth adapter " + wanted
                        + "; plug it in, or configure one of "
                        + adapters.stream().map(Radio::name).toList()));
    }

    static void switchOn(Bluez open, String adapter, boolean blocked) throws RadioException {
        Optional<String> failure = blocked ? Optional.of("Blocked") : open.power(adapter, true);
        if (failure.isEmpty()) {
            return;
        }
        String subject = "Bluetooth adapter " + name(adapter);
        // Without PowerState, which is experimental in older releases, a block may show only as a failure.
        throw new RadioException(
                failure.get().contains("Blocked")
                        ? subject + " is blocked; unblock it with: sudo rfkill unblock bluetooth"
                        : subject + " is off and will not switch on (" + failure.get()
                                + "); try sudo rfkill unblock bluetooth, then a reboot");
    }

    private void advanceLinks(Bluez open, double nowS) throws RadioException {
        for (Link link : links.values()) {
            boolean wasBusy = link.busy();
            link.advance(nowS);
            if (wasBusy && link.idleSinceS() <= nowS) {
                // raspberrypi/linux #1444: a pending connect starves a Pi's Wi-Fi, so leave it the air for a while.
                quietUntilS = nowS + timing.pauseS();
            }
        }
        // One attempt at a time, by turns, so that an absent bracelet cannot keep the other out.
        if (nowS < quietUntilS || links.values().stream().anyMatch(Link::busy)) {
            return;
        }
        Optional<Link> next = links.values().stream()
                .filter(link -> link.idleSinceS() <= nowS)
                .min(Comparator.comparingDouble(Link::idleSinceS));
        if (next.isEmpty()) {
            return;
        }
        if (nowS - silentSinceS > timing.powerCycleS() * powerCycleFactor && allHaveFailed()) {
            // raspberrypi/linux #6462: reconnecting does not cure a hung adapter. The next tick switches it on again.
            LOG.info("Neither bracelet is heard; switching {} off and on", name(adapter));
            powerCycleFactor = Math.min(MAX_POWER_CYCLE_FACTOR, powerCycleFactor + 1);
            links.clear();
            Optional<String> failure = open.power(adapter, false);
            if (failure.isPresent()) {
                throw new RadioException("Bluetooth adapter " + name(adapter) + " does not respond (" + failure.get()
                        + "); if this lasts, reboot");
            }
        } else {
            next.get().attempt(nowS);
        }
    }

    /** Whether every link has been tried and none is up. */
    private boolean allHaveFailed() {
        return links.values().stream().allMatch(link -> Double.isFinite(link.idleSinceS()));
    }

    private void fail(String cause, double nowS) {
        tell(cause);
        quietUntilS = nowS + timing.pauseS();
        close();
    }

    private void tell(String cause) {
        if (!cause.equals(told)) {
            told = cause;
            if (cause.isEmpty()) {
                listener.radioUp();
            } else {
                listener.radioDown(cause);
            }
        }
    }

    /** Disconnects the bracelets, which BlueZ would otherwise keep connected to nobody, and leaves the bus. */
    void close() {
        try {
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
        if (bluez != null) {
            bluez.close();
            bluez = null;
        }
    }

    static String name(String adapterPath) {
        return adapterPath.substring(adapterPath.lastIndexOf('/') + 1);
    }
}
