package org.strokewatch.detection.gffsm;

import org.strokewatch.detection.Activity;

/**
 * If the state is {@code from} and every input has one of its terms, the state becomes {@code to}.
 *
 * @param terms three bits for each input, the first input's lowest: {@link #LOW}, {@link #MEDIUM} and {@link #HIGH}.
 *     An input with all three or with none does not matter.
 * @param weight scales the firing; above 0
 */
public record Rule(Activity from, int terms, Activity to, double weight) {
    public static final int LOW = 1;
    public static final int MEDIUM = 2;
    public static final int HIGH = 4;
    public static final int ANY = LOW | MEDIUM | HIGH;
    public static final int TERMS_PER_INPUT = 3;
    /** The bits of {@link #terms}. */
    public static final int BITS = TERMS_PER_INPUT * FuzzyMachine.INPUTS;

    public Rule {
        if (terms >>> BITS != 0 || !(weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("a rule needs " + BITS + " bits of terms and a finite weight above 0");
        }
    }

    /** Packs the terms of the three inputs. */
    public static int terms(int first, int second, int third) {
        return first | second << TERMS_PER_INPUT | third << 2 * TERMS_PER_INPUT;
    }

    /** The same condition, with each input that has no term given all three. */
    public static int spelledOut(int terms) {
        return terms(termsOf(terms, 0), termsOf(terms, 1), termsOf(terms, 2));
    }

    /** One input's share of packed terms, with none given as {@link #ANY}. */
    static int termsOf(int terms, int input) {
        int own = terms >> input * TERMS_PER_INPUT & ANY;
        return own == 0 ? ANY : own;
    }
}
