package org.strokewatch.detection.fall;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.strokewatch.detection.Suspicion;

/**
 * Decides which impacts are falls, and raises one suspicion for each fall however many blows it had. Where the blow
 * alone decides, someone who has been knocking their wrists about needs more evidence for a while. For one
 * thread.
 */
public final class FallJudge {
    /** Impacts within one quiet watch, at either wrist, are one fall. */
    private static final double SAME_FALL_S = Sequel.WATCH_S;

    /** A knock this shortly before a fall is its stumble. */
    private static final double STUMBLE_S = 10;
    /** Harder than a step. Nearly all false falls of people who were up came in the minutes after such a knock. */
    private static final double KNOCK_G = 3;
    /** How long a spell of knocks outlasts its latest. */
    private static final double SPELL_S = 15 * 60;

    private final FallModel model;
    private final Consumer<Suspicion> suspicions;
    private final Consumer<Impact> falls;
    private double lastFallS = Double.NEGATIVE_INFINITY;
    private double firstKnockS;
    private double lastKnockS = Double.NEGATIVE_INFINITY;

    /** Each fall goes to {@code suspicions}, and the impact behind it to {@code falls}. */
    public FallJudge(FallModel model, Consumer<Suspicion> suspicions, Consumer<Impact> falls) {
        this.model = model;
        this.suspicions = suspicions;
        this.falls = falls;
    }

    public void judge(Impact impact) {
        judge(impact, each -> model.trees().score(each.traits()));
    }

    /** The same, for a fit that has the trees' scores at hand. */
    public void judge(Impact impact, ToDoubleFunction<Impact> score) {
        double timeS = impact.timeS();
        if (Math.abs(timeS - lastFallS) <= SAME_FALL_S) {
            return;
        }
        boolean inSpell = Math.abs(timeS - lastKnockS) <= SPELL_S;
        boolean amongKnocks = inSpell && timeS - firstKnockS > STUMBLE_S;
        if (model.isFall(impact, amongKnocks, score)) {
            if (!amongKnocks) {
                lastKnockS = Double.NEGATIVE_INFINITY; // any knock so far was this fall's stumble
            }
            raise(impact);
        } else if (impact.peakG() >= KNOCK_G) {
            firstKnockS = inSpell ? firstKnockS : timeS;
            lastKnockS = timeS;
        }
    }

    private void raise(Impact impact) {
        lastFallS = impact.timeS();
        falls.accept(impact);
        suspicions.accept(new Suspicion(
                Suspicion.Kind.FALL,
                impact.measuredS(),
                Optional.of(impact.side()),
                OptionalDouble.empty(),
                impact.asleep(),
                evidence(impact)));
    }

    private static String evidence(Impact impact) {
        String sequel = "";
        if (impact.silent()) {
            sequel = ", and its bracelet then fell silent";
        } else if (!Double.isNaN(impact.turnDeg())) {
            sequel = " and ended up turned by " + Math.round(impact.turnDeg()) + " degrees";
        }
        return String.format(
                Locale.ROOT,
                "%s %s wrist %sfelt an impact of %.1f g%s.",
                impact.setting() == Impact.Setting.UP ? "The" : "After a time at rest, the",
                impact.side().label(),
                impact.descent().staysDown()
                        ? "went down by about "
                                + 10 * Math.round(impact.descent().gainPa() / 1.2) + " cm, "
                        : "",
                impact.peakG(),
                sequel);
    }
}
