package org.strokewatch.cli.demo;

import java.util.HashSet;
import java.util.Set;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.Event;

/** Decides how fast the demo's time runs, and when its scenario is over. Event loop only. */
final class Director {
    /** A check's two minutes then last long enough to be read. */
    private static final double CHECK_SPEED = 15;

    private final Story story;
    private final HomeNetwork network;
    private final Surroundings.Virtual time;
    private final boolean attended;
    private final Set<String> checks = new HashSet<>();
    private final Set<String> alarms = new HashSet<>();
    private boolean outageUncleared;
    private boolean reconnecting = true;
    private double speed = 1;

    /** @param attended whether a person may answer an alarm */
    Director(Story story, HomeNetwork network, Surroundings.Virtual time, boolean attended) {
        this.story = story;
        this.network = network;
        this.time = time;
        this.attended = attended;
    }

    void hear(Event event) {
        String state = event.state();
        if ("provider_unreachable".equals(event.details().getString("cause"))) {
            outageUncleared = state.equals("raised");
        }
        keep(checks, event.incident(), state.equals("checking"));
        keep(alarms, event.incident(), state.equals("alarm") || state.equals("acknowledged"));
        if (attended && !event.kind().equals("test")) {
            if (state.equals("alarm")) {
                story.cutShort();
            } else if (state.equals("resolved") && alarms.isEmpty()) {
                story.recover();
            }
        }
        pace();
    }

    void see(Status status) {
        reconnecting = network.isUp() && status.provider().reach() != Status.Reach.CONNECTED;
        pace();
    }

    /** Whether the scenario will cause no more events, unless a person acts. */
    boolean isOver() {
        return story.isOver() && checks.isEmpty() && !outageUncleared;
    }

    /** Whether an incident is open, which another scenario would only confuse. */
    boolean isBusy() {
        return !checks.isEmpty() || !alarms.isEmpty();
    }

    double speed() {
        return speed;
    }

    private void pace() {
        double next = story.scenario().speed();
        // Connecting takes real seconds, which at speed would be an outage that the scenario does not have.
        if (isOver() || reconnecting || (attended && !alarms.isEmpty())) {
            next = 1;
        } else if (attended && !checks.isEmpty()) {
            next = Math.min(next, CHECK_SPEED);
        }
        if (next != speed) {
            speed = next;
            time.speed(next);
        }
    }

    private static void keep(Set<String> incidents, String incident, boolean belongs) {
        if (belongs) {
            incidents.add(incident);
        } else {
            incidents.remove(incident);
        }
    }
}
