package org.strokewatch.safety.incident;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.bracelet.Prompt;

/** The state machine, with a wearer whose arms a test turns and whose bracelets confirm prompts while in reach. */
final class Wearer {
    private static final double STEP_S = 0.04;

    final List<Incident> steps = new ArrayList<>();
    final Answers answers = new Answers();
    final Set<Side> inReach = EnumSet.allOf(Side.class);
    final Incidents incidents = new Incidents(answers, () -> "incident-" + steps.size(), steps::add);
    double nowS;
    /** Until then the motors hide every sample. */
    double blankUntilS;
    /** Whether the forearms turn about their own axes. */
    boolean rolling;

    Prompt prompt = Prompt.NONE;
    private final Map<Side, Double> degrees = new EnumMap<>(Map.of(Side.LEFT, 0.0, Side.RIGHT, 0.0));

    Wearer() {
        rest(5);
    }

    Wearer suspect(Suspicion.Kind kind, Side side, boolean asleep) {
        var suspicion = new Suspicion(kind, nowS, Optional.ofNullable(side), OptionalDouble.of(1), asleep, "Why.");
        incidents.suspect(Incident.Finding.of(suspicion), false, nowS);
        return rest(1);
    }

    Wearer rest(double seconds) {
        return turn(0, 0, seconds);
    }

    /** Lifts, holds and lowers, in 6 s. */
    Wearer lift(double leftDegrees, double rightDegrees) {
        return turn(leftDegrees, rightDegrees, 1).rest(4).turn(-leftDegrees, -rightDegrees, 1);
    }

    /** Turns the left forearm while no samples come. */
    Wearer unseen(double leftDegrees, double seconds) {
        degrees.merge(Side.LEFT, leftDegrees, Double::sum);
        nowS += seconds;
        return this;
    }

    /** Turns each forearm by an angle, evenly over this time. */
    Wearer turn(double leftDegrees, double rightDegrees, double seconds) {
        long count = Math.round(seconds / STEP_S);
        for (long i = 0; i < count; i++) {
            nowS += STEP_S;
            degrees.merge(Side.LEFT, leftDegrees / count, Double::sum);
            degrees.merge(Side.RIGHT, rightDegrees / count, Double::sum);
            for (Side side : Side.values()) {
                double angle = Math.toRadians(degrees.get(side));
                if (nowS >= blankUntilS) {
                    incidents.sample(
                            side, nowS, rolling ? 0 : Math.sin(angle), rolling ? Math.sin(angle) : 0, Math.cos(angle));
                }
            }
            incidents.tick(nowS);
            if (incidents.prompt(nowS) != prompt) {
                prompt = incidents.prompt(nowS);
                answers.prompted(prompt);
                inReach.forEach(side -> answers.shown(side, prompt, nowS));
            }
        }
        return this;
    }

    List<String> story() {
        return steps.stream()
                .map(step -> step.kind() + " " + step.state() + " " + step.check())
                .toList();
    }

    Incident last() {
        return steps.get(steps.size() - 1);
    }
}
