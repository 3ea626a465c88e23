package org.strokewatch.learning.fall;

import java.util.List;
import java.util.function.DoublePredicate;
import org.strokewatch.detection.fall.FallModel;
import org.strokewatch.detection.fall.FallModel.Needs;

/**
 * Chooses the lowest scores that keep false falls within their budgets on the recordings of the fit. The budgets are
 * tighter than the aims (97% specificity, 1 false fall a night and day in bed), since other wearers will do worse.
 */
final class OperatingPoint {
    private static final double FALSE_TRIAL_SHARE = 0.025;
    private static final double FALSE_FALLS_A_DAY_IN_BED = 0.7;
    private static final double FALSE_FALLS_A_DAY_UP = 2;
    private static final double DAY_S = 24 * 3600;
    private static final double LOWEST = -3;
    /** Even if a budget is not met: a detector that finds nothing is worse than one that errs. */
    private static final double HIGHEST = 3.5;

    private static final double STEP = 0.05;

    private OperatingPoint() {}

    static FallModel choose(FallModel model, List<Take> trials, List<Take> wear) {
        List<Take> others = trials.stream().filter(take -> !take.fall()).toList();
        List<Take> days = Take.of(wear, Corpus.EVERYDAY);
        List<Take> nights = Take.of(wear, Corpus.MIRRORED);
        double up = lowest(LOWEST, score -> {
            FallModel tried = model.needing(new Needs(score, HIGHEST, HIGHEST));
            long wrong = others.stream().filter(take -> take.falls(tried) > 0).count();
            return wrong <= FALSE_TRIAL_SHARE * others.size() && within(tried, days, FALSE_FALLS_A_DAY_UP);
        });
        double amongKnocks =
                lowest(up, score -> within(model.needing(needs(up, score)), nights, FALSE_FALLS_A_DAY_IN_BED));
        return model.needing(needs(up, amongKnocks));
    }

    /** Quiet nights hold too few false falls to place a score of their own, so theirs lies halfway. */
    private static Needs needs(double up, double amongKnocks) {
        return new Needs(up, (up + amongKnocks) / 2, amongKnocks);
    }

    private static boolean within(FallModel model, List<Take> takes, double fallsADay) {
        return takes.stream().mapToInt(take -> take.falls(model)).sum() <= fallsADay * days(takes);
    }

    static double days(List<Take> takes) {
        return takes.stream().mapToDouble(Take::durationS).sum() / DAY_S;
    }

    private static double lowest(double from, DoublePredicate withinBudget) {
        double score = from;
        while (score < HIGHEST && !withinBudget.test(score)) {
            score += STEP;
        }
        return Math.min(score, HIGHEST);
    }
}
