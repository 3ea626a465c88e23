package org.strokewatch.gateway.bracelet.protocol;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.strokewatch.safety.bracelet.Bracelets;

/**
 * The samples of one boot that the gateway lacks, and the asking for them, oldest first. For one thread. Memory is
 * bounded by {@link #MAX_HOLES}; times are monotonic seconds.
 */
final class Backlog {
    /** More than losing every other notification leaves of 10 minutes at MTU 23. Past it the oldest is given up. */
    static final int MAX_HOLES = 4096;
    /** A hole that this many answers left empty is not kept: with a third of all frames lost, 1 in 6,500 is. */
    static final int MAX_ASKS = 8;

    /** Holes this many samples apart are asked for together, which is quicker than a round trip for each. */
    private static final int NEAR = 20;
    /** A status also comes unasked, so it ends an answer only if no backlog follows for three connection intervals. */
    private static final double ANSWERED_S = 0.6;

    private static final double UNANSWERED_S = 3;
    /** Even with nothing new to release: a bracelet hangs up on a gateway that writes nothing for 2 minutes. */
    private static final double RELEASE_EVERY_S = 30;
    /** A minute at a time, so that what is lost on the way is asked for again before it is overwritten. */
    private static final int MAX_COUNT = 1500;

    /** Samples up to {@code end}, exclusive, all taken after {@code afterS}. */
    private record Hole(long end, double afterS, Gap gap) {}

    private final int boot;
    private final NavigableMap<Long, Hole> holesByFirst = new TreeMap<>();
    private long oldestKept;
    private long askedFirst = -1;
    private long askedEnd;
    private int emptyAnswers;
    private boolean statusCame;
    private boolean endCame;
    private double activeS = Double.NEGATIVE_INFINITY;
    private double releaseDueS = Double.NaN;

    Backlog(int boot) {
        this.boot = boot;
    }

    int boot() {
        return boot;
    }

    /** Notes that the live stream passed over these numbers. */
    void missed(long first, long end, Gap gap) {
        add(Math.max(first, oldestKept), new Hole(end, gap.startS(), gap));
    }

    /** Corrects the end of the gap that closed at this number, before any of it has been filled. */
    void realign(long end, ClockAlignment alignment) {
        Map.Entry<Long, Hole> entry = holesByFirst.lowerEntry(end);
        if (entry != null && entry.getValue().end() == end) {
            Gap gap = entry.getValue().gap();
            Gap better = gap.endingBy(alignment.gatewayS(gap.endClockMs()));
            holesByFirst.put(entry.getKey(), new Hole(end, entry.getValue().afterS(), better));
        }
    }

    /** Gives up what the bracelet no longer keeps, and what nobody waits for any more. */
    void status(Frame.Status status) {
        statusCame = true;
        oldestKept = status.nextSequence() - Math.min(status.kept(), Bracelets.BACKLOG_S * status.rateHz());
        while (!holesByFirst.isEmpty() && holesByFirst.firstKey() < oldestKept) {
            add(oldestKept, holesByFirst.pollFirstEntry().getValue());
        }
    }

    /** Notes a backlog frame that ends before this number. */
    void answered(long end, double nowS) {
        if (end > askedFirst) {
            statusCame = false;
            endCame = end >= askedEnd;
            activeS = nowS;
        }
    }

    /** Notes a frame of pressure, which opens an answer: its samples are still to come. */
    void answering(double nowS) {
        statusCame = false;
        activeS = nowS;
    }

    /** The time at this reading of the clock; NaN unless that is in a hole that was asked for and is unsettled. */
    double place(long clockMs) {
        for (Hole hole : holesByFirst.headMap(askedEnd).values()) {
            double timeS = hole.gap().gatewayS(clockMs, 0);
            if (timeS > hole.afterS() && timeS < hole.gap().endS()) {
                return timeS;
            }
        }
        return Double.NaN;
    }

    /** Takes a late sample, and returns its time; NaN if it is not lacking, or its clock puts it outside its hole. */
    double fill(long number, long clockMs, double laterS) {
        Map.Entry<Long, Hole> entry = holesByFirst.floorEntry(number);
        if (entry == null || number >= entry.getValue().end()) {
            return Double.NaN;
        }
        Hole hole = entry.getValue();
        double timeS = hole.gap().gatewayS(clockMs, laterS);
        boolean fits = timeS > hole.afterS() && timeS < hole.gap().endS();
        holesByFirst.remove(entry.getKey());
        add(entry.getKey(), new Hole(number, hole.afterS(), hole.gap()));
        add(number + 1, new Hole(hole.end(), fits ? timeS : hole.afterS(), hole.gap()));
        return fits ? timeS : Double.NaN;
    }

    /** The time up to which nothing is lacking, given that of the last live sample. */
    double settledS(double liveS) {
        return holesByFirst.isEmpty()
                ? liveS
                : holesByFirst.firstEntry().getValue().afterS();
    }

    /** The Resend or Release that is due, given the number at which the live stream stands. */
    @Nullable
    Command due(long live, double nowS) {
        if (answerIsOver(nowS)) {
            giveUpIfNotKept();
            if (!holesByFirst.isEmpty()) {
                return resend(nowS);
            }
        }
        if (Double.isNaN(releaseDueS)) {
            releaseDueS = nowS + RELEASE_EVERY_S;
        }
        if (nowS < releaseDueS) {
            return null;
        }
        releaseDueS = nowS + RELEASE_EVERY_S;
        return new Command.Release(boot, holesByFirst.isEmpty() ? live : holesByFirst.firstKey());
    }

    private boolean answerIsOver(double nowS) {
        if (!endCame) {
            return nowS - activeS >= (statusCame ? ANSWERED_S : UNANSWERED_S);
        }
        // That end may have been an earlier answer's, with this one still to come.
        return !holesByFirst.containsKey(askedFirst) || nowS - activeS >= ANSWERED_S;
    }

    private void giveUpIfNotKept() {
        if (holesByFirst.isEmpty() || holesByFirst.firstKey() != askedFirst) {
            emptyAnswers = 0;
        } else if ((statusCame || endCame) && ++emptyAnswers == MAX_ASKS) {
            add(askedEnd, holesByFirst.pollFirstEntry().getValue());
            emptyAnswers = 0;
        }
    }

    private Command resend(double nowS) {
        askedFirst = holesByFirst.firstKey();
        askedEnd = askedFirst;
        for (Map.Entry<Long, Hole> hole : holesByFirst.entrySet()) {
            if (hole.getKey() - askedEnd > NEAR) {
                break;
            }
            askedEnd = Math.min(hole.getValue().end(), askedFirst + MAX_COUNT);
        }
        statusCame = false;
        endCame = false;
        activeS = nowS;
        return new Command.Resend(boot, askedFirst, (int) (askedEnd - askedFirst));
    }

    private void add(long first, Hole hole) {
        if (first < hole.end()) {
            holesByFirst.put(first, hole);
        }
        if (holesByFirst.size() > MAX_HOLES) {
            holesByFirst.pollFirstEntry();
        }
    }
}
