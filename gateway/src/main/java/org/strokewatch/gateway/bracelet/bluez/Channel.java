package org.strokewatch.gateway.bracelet.bluez;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.bracelet.protocol.Gatt;

/**
 * The way to and from one connected bracelet, through whichever GATT objects work. BlueZ may offer them late (bluez
 * #1489), withdraw them and offer them again without the subscription, or list stale ones beside the live ones. So this
 * subscribes to all that carry frames, and tries those that take commands by turns. For one thread, but for
 * {@link #carries}. Times are monotonic seconds.
 */
final class Channel {
    /** Between tries at a refused subscription, as between the repeats of a command. */
    private static final double RETRY_S = 1;

    private record Subscription(Call call, double askedS) {}

    private final Bluez bluez;
    private final String device;
    private final Map<String, Subscription> subscriptions = new ConcurrentHashMap<>();
    private final Set<String> granted = new HashSet<>();

    private @Nullable BluezObjects seen;
    private List<String> frames = List.of();
    private List<String> commands = List.of();
    private int turn;
    private byte[] lastCommand = {};

    Channel(Bluez bluez, String device) {
        this.bluez = bluez;
        this.device = device;
    }

    /** Follows what BlueZ offers now. Returns whether a subscription has just begun, so that a greeting is due. */
    boolean renew(double nowS) throws RadioException {
        BluezObjects objects = bluez.objects();
        if (!objects.equals(seen)) {
            seen = objects;
            commands = objects.characteristics(device, Gatt.COMMANDS);
            frames = objects.characteristics(device, Gatt.FRAMES);
        }
        subscriptions.keySet().removeIf(path -> !frames.contains(path) || bluez.withdrawn(path));
        granted.retainAll(subscriptions.keySet());
        boolean begun = false;
        for (String path : frames) {
            Subscription asked = subscriptions.get(path);
            if (asked != null && asked.call().failure().isEmpty()) {
                begun |= granted.add(path);
            } else if (asked == null || (granted.isEmpty() && asked.call().done() && nowS - asked.askedS() > RETRY_S)) {
                subscriptions.put(path, new Subscription(bluez.subscribe(path), nowS));
            }
        }
        return begun;
    }

    /** Whether both characteristics are there. */
    boolean offered() {
        return !frames.isEmpty() && !commands.isEmpty();
    }

    /** Whether commands can go and frames can come. */
    boolean open() {
        return !granted.isEmpty() && !commands.isEmpty();
    }

    /** What BlueZ said against a subscription, if it has answered. */
    Optional<String> refusal() {
        return subscriptions.values().stream()
                .map(Subscription::call)
                .filter(Call::done)
                .flatMap(call -> call.failure().stream())
                .findAny();
    }

    /** Whether a notification from this path is one of the bracelet's frames. For any thread. */
    boolean carries(String path) {
        return subscriptions.containsKey(path);
    }

    /** Asked afresh, as BlueZ may have listed cached characteristics before the MTU was agreed. */
    int mtu() throws RadioException {
        bluez.forget();
        return granted.stream().mapToInt(bluez.objects()::mtu).max().orElse(Gatt.MIN_MTU);
    }

    /** How many characteristics claim to take commands. */
    int ways() {
        return commands.size();
    }

    /** Only while {@link #open}. A repeat means that the command went unanswered, so it takes the next way. */
    Call write(byte[] command) throws RadioException {
        if (Arrays.equals(command, lastCommand)) {
            turn++;
        }
        lastCommand = command;
        return bluez.write(commands.get(Math.floorMod(turn, commands.size())), command);
    }

    /** The next write takes the next way, among the objects that are there by then. */
    void writeFailed() {
        turn++;
        lastCommand = new byte[0];
        bluez.forget();
    }

    /** OpenSeizureDetector #169: reconnecting doubled the subscription. */
    void close() throws RadioException {
        for (String path : subscriptions.keySet()) {
            bluez.unsubscribe(path);
        }
        subscriptions.clear();
        granted.clear();
    }
}
