package org.strokewatch.detection.sax;

/**
 * The letters of Symbolic Aggregate approXimation: from {@code a} upwards, each stands for an equally likely slice of
 * the standard normal distribution. Immutable.
 */
public final class Alphabet {
    /** Cut at the normal distribution's quartiles. */
    public static final Alphabet OF_4 = new Alphabet(-0.6745, 0, 0.6745);
    /** Cut at its deciles. */
    public static final Alphabet OF_10 =
            new Alphabet(-1.2816, -0.8416, -0.5244, -0.2533, 0, 0.2533, 0.5244, 0.8416, 1.2816);

    private final double[] cuts;
    private final double[][] squaredGaps;

    private Alphabet(double... cuts) {
        this.cuts = cuts;
        squaredGaps = new double[size()][size()];
        for (int high = 2; high < size(); high++) {
            for (int low = 0; low < high - 1; low++) {
                double gap = cuts[high - 1] - cuts[low];
                squaredGaps[low][high] = gap * gap;
                squaredGaps[high][low] = gap * gap;
            }
        }
    }

    public int size() {
        return cuts.length + 1;
    }

    public char letter(double normalised) {
        int slice = 0;
        while (slice < cuts.length && normalised > cuts[slice]) {
            slice++;
        }
        return (char) ('a' + slice);
    }

    /** The square of the least that the values behind two letters can differ. Neighbouring letters do not differ. */
    public double squaredGap(char letter, char other) {
        return squaredGaps[letter - 'a'][other - 'a'];
    }

    /** The square of SAX's MINDIST between two words of one length. */
    public double squaredDistance(char[] word, String pattern) {
        double sum = 0;
        for (int i = 0; i < word.length; i++) {
            sum += squaredGap(word[i], pattern.charAt(i));
        }
        return sum;
    }
}
