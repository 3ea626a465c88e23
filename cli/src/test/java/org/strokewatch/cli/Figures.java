package org.strokewatch.cli;

import java.util.Locale;

/** Prints a benchmark's figures beside their targets, and remembers whether one was missed. */
final class Figures {
    private boolean missed;

    void show(String what, double figure, String unit) {
        print(what, figure, unit, "");
    }

    void atMost(String what, double figure, String unit, int target) {
        boolean met = figure <= target;
        missed |= !met;
        print(what, figure, unit, "target at most " + target + ": " + (met ? "met" : "MISSED"));
    }

    int exitStatus() {
        return missed ? 1 : 0;
    }

    private static void print(String what, double figure, String unit, String verdict) {
        System.out.printf("%-52s %14s  %s%n", what, String.format(Locale.ROOT, "%.2f %s", figure, unit), verdict);
    }
}
