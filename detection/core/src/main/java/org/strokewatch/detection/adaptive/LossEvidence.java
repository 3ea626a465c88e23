package org.strokewatch.detection.adaptive;

import org.strokewatch.detection.Side;
import org.strokewatch.detection.signal.Carrier;

/**
 * The case for one loss of one arm: a Shiryaev-Roberts statistic, which adds up the odds of every moment at which the
 * loss could have begun. Strokes come by the hour and not by the movement, so a few misses after a long sleep weigh as
 * much as many in a busy minute. Beside it runs a plain cumulative sum, so that time alone is never evidence.
 */
final class LossEvidence {
    /** More than any one movement gives. */
    private static final double LEAST_SUM = 3;
    /** Paresis is the vaguer pattern, and needs this much more. Tuned on the prior's subjects. */
    private static final double PARESIS_MARGIN = 0.5;
    /** A one-handed task excuses an arm that does nothing for this long, and one that helps a little for longer. */
    private static final double PLEGIA_TASK_S = 12 * 60;

    private static final double PARESIS_TASK_S = 30 * 60;
    private static final double UNIT_S = 10 * 60;
    private static final double LONGEST_SPAN_S = 60 * 60;
    /** Log odds against the loss, in the latest movements, at which the arm is plainly well. Misses count double. */
    private static final double WELL = 4;

    private final Side side;
    private final Grade loss;
    private final double enough;
    private final TaskAllowance task;
    private double statistic;
    private double sum;
    private double wellness;
    private int movements;
    private int missed;
    private double sinceS;

    /** A suspicion needs the statistic's logarithm to reach {@code enough}. */
    LossEvidence(Side side, Grade loss, double enough) {
        this.side = side;
        this.loss = loss;
        this.enough = enough + (loss == Grade.PARESIS ? PARESIS_MARGIN : 0);
        task = new TaskAllowance(side, loss == Grade.PARESIS ? PARESIS_TASK_S : PLEGIA_TASK_S);
    }

    Side side() {
        return side;
    }

    Grade loss() {
        return loss;
    }

    void weigh(Movement movement, double odds) {
        double admitted = task.admit(movement, odds);
        statistic = (statistic + onsetWeight(movement.spanS())) * Math.exp(admitted);
        wellness = Math.max(0, Math.min(WELL, wellness - (odds > 0 ? 2 * odds : odds)));
        if (sum == 0) {
            movements = 0;
            missed = 0;
            sinceS = movement.startS();
        }
        sum = Math.max(0, sum + admitted);
        movements++;
        missed += odds > 0 ? 1 : 0;
    }

    /**
     * The weight of an onset within a span. It grows faster than the span, because where movements are dense, waiting
     * for one more costs seconds, and where they are sparse it costs half an hour. Tuned on the prior's subjects.
     */
    private static double onsetWeight(double spanS) {
        double units = Math.min(spanS, LONGEST_SPAN_S) / UNIT_S;
        return units * (0.2 + Math.sqrt(units));
    }

    /** From 0 to 1, at which a suspicion is due. */
    double share() {
        return Math.max(0, Math.min(1, Math.min(Math.log(statistic) / enough, sum / LEAST_SUM)));
    }

    boolean well() {
        return wellness >= WELL;
    }

    String inWords(double nowS, boolean weakBefore) {
        long minutes = Math.max(2, Math.round((nowS - sinceS) / 60));
        String how = weakBefore ? "did even less than usual" : "took little or no part";
        String many = missed == movements ? "the last " + movements : missed + " of the last " + movements;
        return "The " + side.label() + " arm " + how + " in " + many + " movements, over " + minutes + " minutes.";
    }

    void carry(Carrier carrier) {
        statistic = Math.max(0, carrier.number("statistic", statistic));
        sum = carrier.number("sum", sum);
        wellness = carrier.number("wellness", wellness);
        movements = carrier.count("movements", movements);
        missed = carrier.count("missed", missed);
        sinceS = carrier.time("since", sinceS);
        task.carry(carrier.part("task"));
    }

    void clear() {
        statistic = 0;
        sum = 0;
        wellness = 0;
        task.clear();
    }
}
