package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;
import org.strokewatch.gateway.bracelet.protocol.Audition;
import org.strokewatch.gateway.bracelet.protocol.Gatt;

/**
 * A short listen to one bracelet, on the thread that uses its {@link Bonds}. BlueZ shares a connection among its
 * clients, so a link that a running gateway holds is only overheard, and stays up afterwards.
 */
final class Tap {
    private static final double STEP_S = Timing.DEFAULT.stepS();
    /** Longer than a streaming bracelet leaves between frames, so that one in use is not sent a Hello. */
    private static final double HELLO_EVERY_S = 1.5;

    private final Bluez bluez;
    private final Patience patience;
    private final String device;
    private final Audition audition = new Audition();
    private volatile String frames = "";

    Tap(Bluez bluez, Patience patience, String device) {
        this.bluez = bluez;
        this.patience = patience;
        this.device = device;
    }

    Audition audition() {
        return audition;
    }

    /** On the signal thread. */
    void notified(String path, byte[] value) {
        if (path.equals(frames)) {
            audition.receive(value);
        }
    }

    /** Returns once samples flow, or else with the reason why they do not. */
    Optional<String> begin(boolean shared) throws RadioException {
        bluez.forget();
        if (!bluez.objects().connected(device)) {
            Optional<String> failure = connect();
            if (failure.isPresent()) {
                return failure.map(cause -> "does not connect (" + cause + ")");
            }
        }
        // bluez #1489: ServicesResolved comes before the services do.
        if (!patience.until(
                STEP_S,
                () -> find(Gatt.FRAMES).isPresent() && find(Gatt.COMMANDS).isPresent())) {
            return Optional.of("offers no Strokewatch service");
        }
        frames = find(Gatt.FRAMES).orElse(device);
        String commands = find(Gatt.COMMANDS).orElse(device);
        Optional<String> failure = patience.outcome(STEP_S, bluez.subscribe(frames));
        if (failure.isPresent()) {
            return failure.map(cause -> "refuses to stream (" + cause + ")");
        }
        Patience.Condition answered = () -> audition.incompatibility().isPresent()
                || (audition.streams() && (shared || audition.report().isPresent()));
        boolean heard = shared && patience.until(HELLO_EVERY_S, answered);
        for (double waitedS = 0; !heard && failure.isEmpty() && waitedS < STEP_S; waitedS += HELLO_EVERY_S) {
            byte[] hello = Audition.hello(bluez.objects().mtu(frames));
            failure = patience.outcome(STEP_S, bluez.write(commands, hello)).filter(e -> !e.contains("InProgress"));
            heard = failure.isEmpty() && patience.until(HELLO_EVERY_S, answered);
        }
        return heard
                ? Optional.empty()
                : failure.map(cause -> "refuses commands (" + cause + ")").or(() -> Optional.of("sends no samples"));
    }

    private Optional<String> connect() throws RadioException {
        Optional<String> failure = patience.outcome(STEP_S, bluez.connect(device));
        // bleak #1255: le-connection-abort-by-local is frequent and passes.
        for (int left = 2; left > 0 && failure.orElse("").contains("abort-by-local"); left--) {
            patience.pause(1);
            failure = patience.outcome(STEP_S, bluez.connect(device));
        }
        return failure.filter(cause -> !cause.contains("AlreadyConnected"));
    }

    private Optional<String> find(String uuid) throws RadioException {
        return bluez.objects().characteristic(device, uuid);
    }
}
