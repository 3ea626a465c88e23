package org.strokewatch.safety.incident;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.strokewatch.detection.Side;

/** Adds up the checks that each arm has passed, since an arm that is suspected again and again is not well. */
public final class Repeats {
    /** A sleeper's weak arm takes most of an hour to be suspected again. */
    static final double SOON_S = 2 * 3600;

    /** So many passes, each soon after the last, call for a person. A choice. */
    static final int TOO_MANY = 3;

    /**
     * One arm's passes in a row.
     *
     * @param lastS when the last was, in seconds from some instant
     * @param unseen whether they call for a look that nobody has yet answered
     */
    public record Passes(Side side, int count, double lastS, boolean unseen) {}

    private final Map<Side, Passes> passes = new EnumMap<>(Side.class);

    void passed(Side side, double nowS) {
        int count = recent(side, nowS).map(Passes::count).orElse(0) + 1;
        passes.put(side, new Passes(side, count, nowS, count % TOO_MANY == 0 || callForALook(side, nowS)));
    }

    boolean passedLately(Side side, double nowS) {
        return recent(side, nowS).isPresent();
    }

    /** Whether the household should look in, because of this arm. Unanswered, that ends with the suspicions. */
    public boolean callForALook(Side side, double nowS) {
        return recent(side, nowS).filter(Passes::unseen).isPresent();
    }

    /** A person has come to the bedside. */
    public void seen() {
        passes.replaceAll((side, each) -> new Passes(side, each.count(), each.lastS(), false));
    }

    /** With their times counted from this instant. */
    public List<Passes> passes(double instantS) {
        return passes.values().stream().map(each -> shifted(each, -instantS)).toList();
    }

    /** Takes up what {@link #passes} gave, whose instant was this. */
    public void resume(List<Passes> earlier, double instantS) {
        earlier.forEach(each -> passes.putIfAbsent(each.side(), shifted(each, instantS)));
    }

    private Optional<Passes> recent(Side side, double nowS) {
        return Optional.ofNullable(passes.get(side)).filter(each -> nowS - each.lastS() <= SOON_S);
    }

    private static Passes shifted(Passes each, double byS) {
        return new Passes(each.side(), each.count(), each.lastS() + byS, each.unseen());
    }
}
