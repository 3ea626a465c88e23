package org.strokewatch.recordings.simulation;

import static org.strokewatch.recordings.simulation.Happening.FALLS;
import static org.strokewatch.recordings.simulation.Happening.FALLS_ASLEEP;
import static org.strokewatch.recordings.simulation.Happening.LOSES_ARM;
import static org.strokewatch.recordings.simulation.Happening.PHONES;
import static org.strokewatch.recordings.simulation.Happening.POTTERS;
import static org.strokewatch.recordings.simulation.Happening.TAKES_BRACELET_OFF;
import static org.strokewatch.recordings.simulation.Happening.WALKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;

/**
 * What happens to the simulated wearer. A scenario tells only of the wearer and the home; what the gateway makes of it
 * is not scripted. The table is in minutes, the methods in seconds from the scenario's start.
 */
public enum Scenario {
    STROKE(
            22,
            60,
            at(0, POTTERS, "The wearer is at home, using both arms"),
            at(5, LOSES_ARM, "The right arm stops moving")),
    QUIET_NIGHT(
            480,
            1500,
            at(0, POTTERS, "The wearer gets ready for bed"),
            at(15, FALLS_ASLEEP, "The wearer falls asleep: long stillness, some twitches, a turn now and then"),
            at(470, POTTERS, "The wearer wakes and gets up")),
    FALL(
            6,
            20,
            at(0, POTTERS, "The wearer is at home, using both arms"),
            at(1, WALKS, "The wearer walks to the kitchen"),
            at(1.5, FALLS, "The wearer trips, falls and lies still")),
    BRACELET_OFF(
            20,
            80,
            at(0, POTTERS, "The wearer is at home, using both arms"),
            at(4, TAKES_BRACELET_OFF, "The wearer takes the right bracelet off and leaves it on a table")),
    OFFLINE(
            24,
            60,
            at(0, POTTERS, "The wearer is at home, using both arms"),
            at(5, LOSES_ARM, "The right arm stops moving")),
    PHONE_CALL(
            20,
            80,
            at(0, POTTERS, "The wearer is at home, using both arms"),
            at(5, PHONES, "The phone rings: the right hand stays at the ear while the left one moves"),
            at(17, POTTERS, "The wearer hangs up"));

    /** The arm that is paralysed, holds the phone or loses its bracelet. */
    public static final Side AFFECTED_SIDE = Side.RIGHT;

    private static final int MINUTE_S = 60;

    /** From before the stroke until well after its alarm. */
    private static final Outage OUTAGE = new Outage(3 * MINUTE_S, 22 * MINUTE_S);

    /** One line of the story, for people to read. */
    public record Line(double timeS, String text) {}

    /** A spell without the network. Whoever plays the scenario cuts the link. */
    public record Outage(double downS, double upS) {}

    record Step(Happening happening, Line line) {}

    private final double durationS;
    private final double speed;
    private final List<Step> steps;

    Scenario(double minutes, double speed, Step... steps) {
        this.durationS = minutes * MINUTE_S;
        this.speed = speed;
        this.steps = List.of(steps);
    }

    /** The scenario with this label; any other is bad input. */
    public static Scenario named(String label) {
        return Arrays.stream(values())
                .filter(scenario -> scenario.label().equals(label))
                .findAny()
                .orElseThrow(() -> new BadInputException("there is no scenario '" + label + "'; choose one of "
                        + Arrays.stream(values()).map(Scenario::label).collect(Collectors.joining(", "))));
    }

    /** The name used in options and on pages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** How long the story takes, with room for a check and an alarm. The wearer lives on after it. */
    public double durationS() {
        return durationS;
    }

    /** How many times faster than real time to play it, so that it takes 10 to 25 s. */
    public double speed() {
        return speed;
    }

    /** The lines to tell, in order of time. */
    public List<Line> story() {
        List<Line> lines = new ArrayList<>(steps.stream().map(Step::line).toList());
        outage().ifPresent(outage -> {
            lines.add(new Line(outage.downS(), "The network goes down"));
            lines.add(new Line(outage.upS(), "The network comes back"));
        });
        lines.sort(Comparator.comparingDouble(Line::timeS));
        return List.copyOf(lines);
    }

    public Optional<Outage> outage() {
        return this == OFFLINE ? Optional.of(OUTAGE) : Optional.empty();
    }

    List<Step> steps() {
        return steps;
    }

    private static Step at(double minutes, Happening happening, String text) {
        return new Step(happening, new Line(minutes * MINUTE_S, text));
    }
}
