package org.strokewatch.cli.faults;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.strokewatch.cli.terminal.EventLoop;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.Gateway;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.status.StatusJson;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.Event;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;

/**
 * A process to kill: a whole gateway, a wearer who has one emergency after another, and someone who acknowledges and
 * resolves each alarm, but only after hearing the buzzer. Each of these lines is written before the next thing happens:
 *
 * <pre>
 * event INCIDENT KIND STATE STEP   the gateway made an event
 * pulse                            the buzzer's pin went high
 * hears INCIDENT...                after a pulse, the status names these as sounding
 * answers                          someone is about to acknowledge those
 * press, safe                      SOS was pressed; the gateway told the bracelet that it may forget it
 * connected                        the provider answers
 * done                             nothing is open and the outbox is empty
 * </pre>
 */
final class Household {
    private static final double SPEED = 1_000;
    private static final double EMERGENCY_S = 3_600;
    private static final int LONGEST_PAUSE_MS = 120;

    private final EventLoop loop = new EventLoop();
    private final Random random;
    private final Wrists wrists;
    private final Gateway gateway;
    private final boolean last;
    private volatile boolean pulsed;
    private boolean sosUnsafe;
    private boolean underWay;
    private boolean connected;

    private Household(DataFolder data, long seed, boolean last) {
        this.last = last;
        random = new Random(seed);
        wrists = new Wrists(seed);
        Surroundings.Virtual surroundings = new Surroundings.Virtual(wrists, SPEED);
        surroundings.pins().onPulse(() -> {
            System.out.println("pulse");
            pulsed = true;
        });
        Configuration configuration = Configuration.recover(Optional.empty(), data.path(), Map.of());
        gateway = loop.await(() ->
                Future.succeededFuture(new Gateway(loop.context(), configuration, data, surroundings, this::see)));
    }

    /** Takes the data folder, a seed, whether the bracelet still holds an SOS, and whether to raise nothing new. */
    public static void main(String[] arguments) throws IOException {
        try (DataFolder data = DataFolder.claim(Path.of(arguments[0]))) {
            Household home = new Household(data, Long.parseLong(arguments[1]), Boolean.parseBoolean(arguments[3]));
            home.loop.await(() -> home.gateway.start().onSuccess(started -> {
                if (Boolean.parseBoolean(arguments[2])) {
                    home.deliverSos();
                }
                home.live();
            }));
            System.in.transferTo(OutputStream.nullOutputStream());
        } finally {
            Runtime.getRuntime().halt(1); // the test has gone
        }
    }

    private void see(Event event) {
        System.out.println(String.join(" ", "event", event.incident(), event.kind(), event.state(), "" + event.step()));
        if (!event.kind().equals(Event.FAULT)) {
            underWay = event.state().equals("checking");
            wrists.goOnFor(underWay ? EMERGENCY_S : 0);
        }
    }

    private void live() {
        boolean heard = pulsed;
        JsonObject status = StatusJson.of(gateway.status());
        if (!connected && status.getString("provider").equals("connected")) {
            connected = true;
            System.out.println("connected");
        }
        List<JsonObject> open = Home.objects(status, "incidents");
        String sounding = open.stream()
                .filter(incident -> incident.getString("state").equals("alarm"))
                .map(incident -> incident.getString("incident"))
                .collect(Collectors.joining(" "));
        if (sosUnsafe) {
            askIfSafe();
        } else if (!sounding.isEmpty()) {
            if (heard) {
                System.out.println("hears " + sounding);
                if (random.nextBoolean()) {
                    System.out.println("answers");
                    wrists.monitor().controls().acknowledge(Actor.BUTTON);
                }
            }
        } else if (!wrists.monitor().controls().resolve(Actor.BUTTON, Outcome.UNKNOWN) && open.isEmpty()) {
            next(status);
        }
        loop.context().owner().setTimer(1 + random.nextInt(LONGEST_PAUSE_MS), id -> live());
    }

    private void next(JsonObject status) {
        pulsed = false;
        if (last) {
            if (status.getInteger("outbox") == 0) {
                System.out.println("done");
            }
        } else if (!underWay || wrists.standsStill()) {
            int dice = random.nextInt(10);
            if (dice < 6) {
                System.out.println("press");
                deliverSos();
            } else {
                underWay = true;
                wrists.play(dice < 9 ? Scenario.FALL : Scenario.STROKE);
                wrists.goOnFor(EMERGENCY_S);
            }
        }
    }

    private void deliverSos() {
        sosUnsafe = true;
        wrists.monitor().sos(Side.LEFT, 0);
        askIfSafe();
    }

    private void askIfSafe() {
        wrists.monitor().whenSosIsSafe(() -> {
            if (sosUnsafe) {
                sosUnsafe = false;
                System.out.println("safe");
            }
        });
    }
}
