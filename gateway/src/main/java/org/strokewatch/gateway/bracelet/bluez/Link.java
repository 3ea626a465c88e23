package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.bracelet.protocol.Conversation;
import org.strokewatch.gateway.bracelet.protocol.Gatt;

/**
 * The connection to one bracelet, as a state machine that {@link #advance} drives. For the link thread. It lasts as
 * long as one {@link Bluez} and one adapter; the {@link Conversation} outlives it.
 */
final class Link {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    /** The conversation repeats what matters, so a stray failure needs no new connection. */
    private static final int MAX_FAILED_WRITES = 3;
    /**
     * How long a scan goes on into a connect. The kernel connects on the device's next advertisement, and a scan that
     * has reported the device once may not do so again.
     */
    private static final double SCAN_OVERLAP_S = 1;
    /** BlueZ's words for the ATT errors of authentication and encryption (its gatt-client.c). */
    private static final String NOT_PAIRED = "Not paired";

    private enum State {
        IDLE,
        SCANNING,
        CONNECTING,
        RESOLVING,
        SUBSCRIBING,
        STREAMING,
        DISCONNECTING
    }

    private final Bluez bluez;
    private final String adapter;
    private final String address;
    private final Conversation conversation;
    private final Refusals refusals;
    private final Timing timing;

    private State state = State.IDLE;
    private double enteredS = Double.NEGATIVE_INFINITY;
    private @Nullable Call call;
    private double calledS;
    private boolean scanning;
    private int failedWrites;
    /** What this attempt would say about the bracelet if it ended now. */
    private Refusals.Kind refusal = Refusals.Kind.NONE;

    private String device = "";
    private String frames = "";
    private String commands = "";
    private String lastTrouble = "";

    Link(Bluez bluez, String adapter, String address, Conversation conversation, Refusals refusals, Timing timing) {
        this.bluez = bluez;
        this.adapter = adapter;
        this.address = address;
        this.conversation = conversation;
        this.refusals = refusals;
        this.timing = timing;
    }

    /** When it last fell idle; infinitely far ahead if it is not idle. */
    double idleSinceS() {
        return state == State.IDLE ? enteredS : Double.POSITIVE_INFINITY;
    }

    /** Whether it is between idle and streaming, when no other link may begin. */
    boolean busy() {
        return state != State.IDLE && state != State.STREAMING;
    }

    /** How long it can go without a look. Most steps are answered at once, and a stream needs no hurry. */
    double restS(double nowS) {
        if (state != State.IDLE && nowS - enteredS < 2 * timing.tickS()) {
            return timing.eagerTickS();
        }
        return state == State.STREAMING && call == null ? timing.calmTickS() : timing.tickS();
    }

    /** Begins an attempt, from idle. */
    void attempt(double nowS) throws RadioException {
        // bluez #214, #1100: an unpaired device's object vanishes, so it is looked up for each attempt.
        bluez.forget();
        device = "";
        refusal = Refusals.Kind.NONE;
        if (!connectIfKnown(nowS)) {
            scanning = true;
            enter(State.SCANNING, bluez.startScan(adapter, address), nowS);
        }
    }

    /** Returns whether the notification was this link's. */
    boolean notified(String path, byte[] value, double arrivalS) {
        boolean mine = (state == State.SUBSCRIBING || state == State.STREAMING) && path.equals(frames);
        if (mine) {
            conversation.receive(value, arrivalS);
        }
        return mine;
    }

    void advance(double nowS) throws RadioException {
        boolean overdue = nowS - enteredS > timing.stepS();
        switch (state) {
            case IDLE -> {}
            case SCANNING -> scanning(overdue, nowS);
            case CONNECTING -> connecting(overdue, nowS);
            case RESOLVING -> resolving(overdue, nowS);
            case SUBSCRIBING -> subscribing(overdue, nowS);
            case STREAMING -> streaming(nowS);
            case DISCONNECTING -> disconnecting(overdue, nowS);
        }
    }

    private void scanning(boolean overdue, double nowS) throws RadioException {
        if (answered() && failure().isPresent()) {
            giveUp("cannot scan: " + failure().get(), nowS);
        } else if (!connectIfKnown(nowS) && overdue) {
            giveUp("not found", nowS);
        }
    }

    private boolean connectIfKnown(double nowS) throws RadioException {
        Optional<String> found = bluez.objects().device(adapter, address);
        if (found.isPresent()) {
            // bluez #214: stopping the scan may remove the object, so the connect is asked for first.
            device = found.get();
            enter(State.CONNECTING, bluez.connect(device), nowS);
        }
        return found.isPresent();
    }

    private void connecting(boolean overdue, double nowS) throws RadioException {
        if (nowS - enteredS > SCAN_OVERLAP_S) {
            endScan();
        }
        if (!answered() && !overdue) {
            return;
        }
        Optional<String> failure = failure().filter(cause -> !cause.contains("AlreadyConnected"));
        if (failure.isPresent()) {
            // bleak #1255: le-connection-abort-by-local is frequent and passes, once the disconnect has come.
            // A connect without an answer is still pending in BlueZ, and only Disconnect cancels it.
            refusal = failure.get().contains("abort-by-local") ? Refusals.Kind.ABORTED : Refusals.Kind.NONE;
            giveUp("cannot connect: " + failure.get(), nowS);
        } else {
            endScan();
            bluez.forget();
            refusal = Refusals.Kind.TOOK_NO_COMMAND;
            enter(State.RESOLVING, null, nowS);
        }
    }

    private void resolving(boolean overdue, double nowS) throws RadioException {
        // bluez #1489: ServicesResolved comes before the services do, so wait for the characteristics themselves.
        BluezObjects objects = bluez.objects();
        Optional<String> foundFrames = objects.characteristic(device, Gatt.FRAMES);
        Optional<String> foundCommands = objects.characteristic(device, Gatt.COMMANDS);
        if (!objects.connected(device)) {
            giveUp("disconnected while its services were read", nowS);
        } else if (foundFrames.isPresent() && foundCommands.isPresent()) {
            frames = foundFrames.get();
            commands = foundCommands.get();
            enter(State.SUBSCRIBING, bluez.subscribe(frames), nowS);
        } else if (overdue) {
            refusal = objects.servicesResolved(device) ? Refusals.Kind.NO_SERVICE : Refusals.Kind.NONE;
            giveUp("its Strokewatch service did not appear", nowS);
        }
    }

    private void subscribing(boolean overdue, double nowS) throws RadioException {
        if (!answered() && !overdue) {
            return;
        }
        if (failure().isPresent()) {
            // Subscribing needs no bond, so silence here says nothing about one.
            refusal = answered() ? refusal : Refusals.Kind.NONE;
            giveUp("cannot subscribe: " + failure().get(), nowS);
        } else {
            // BlueZ may have listed cached characteristics before the MTU was agreed.
            bluez.forget();
            conversation.begin(bluez.objects().mtu(frames));
            failedWrites = 0;
            enter(State.STREAMING, null, nowS);
        }
    }

    private void streaming(double nowS) throws RadioException {
        if (!bluez.objects().connected(device)) {
            giveUp("disconnected", nowS);
        } else if (nowS - Math.max(enteredS, conversation.lastSampleS()) > timing.silenceS()) {
            // raspberrypi/linux #6462: a hung adapter still says Connected. Only data proves a link.
            giveUp("connected, but no samples come", nowS);
        } else if (call == null || answered()) {
            writeNext(nowS);
        } else if (nowS - calledS > timing.stepS()) {
            giveUp("does not answer a command", nowS);
        }
    }

    /** One write at a time: BlueZ refuses a second with InProgress. */
    private void writeNext(double nowS) throws RadioException {
        Optional<String> failure = failure();
        if (call != null) {
            failedWrites = failure.isPresent() ? failedWrites + 1 : 0;
            if (failure.isEmpty()) {
                accepted();
            } else if (failure.get().contains(NOT_PAIRED)) {
                refusal = Refusals.Kind.UNAUTHENTICATED;
            }
        }
        if (failedWrites >= MAX_FAILED_WRITES) {
            giveUp("refuses commands: " + failure.orElse(""), nowS);
            return;
        }
        Optional<byte[]> command = conversation.nextCommand(nowS);
        call = command.isPresent() ? bluez.write(commands, command.get()) : null;
        calledS = nowS;
    }

    /** Only a command that was taken counts as connected, or a refusing bracelet would fill the log. */
    private void accepted() {
        if (refusal != Refusals.Kind.NONE) {
            refusal = Refusals.Kind.NONE;
            refusals.note(refusal);
            lastTrouble = "";
            LOG.info("Bracelet {}: connected", address);
        }
    }

    private void disconnecting(boolean overdue, double nowS) throws RadioException {
        if (overdue || (answered() && !bluez.objects().connected(device))) {
            enter(State.IDLE, null, nowS);
        }
    }

    private void giveUp(String trouble, double nowS) throws RadioException {
        if (!trouble.equals(lastTrouble)) {
            lastTrouble = trouble;
            LOG.info("Bracelet {}: {}", address, trouble);
        }
        refusals.note(refusal);
        Call disconnect = release();
        enter(disconnect == null ? State.IDLE : State.DISCONNECTING, disconnect, nowS);
    }

    /** Ends whatever is under way, and returns the disconnect if one was needed. */
    @Nullable
    Call release() throws RadioException {
        endScan();
        if (state == State.SUBSCRIBING || state == State.STREAMING) {
            // OpenSeizureDetector #169: reconnecting doubled the subscription.
            bluez.unsubscribe(frames);
        }
        return state == State.IDLE || device.isEmpty() ? null : bluez.disconnect(device);
    }

    private void endScan() throws RadioException {
        if (scanning) {
            scanning = false;
            bluez.stopScan(adapter);
        }
    }

    private boolean answered() {
        return call != null && call.done();
    }

    private Optional<String> failure() {
        return call == null ? Optional.empty() : call.failure();
    }

    private void enter(State next, @Nullable Call awaited, double nowS) {
        state = next;
        call = awaited;
        enteredS = nowS;
    }
}
