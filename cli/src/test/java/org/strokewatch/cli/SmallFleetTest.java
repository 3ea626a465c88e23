package org.strokewatch.cli;

/** One provider alone, on its embedded broker and SQLite. */
class SmallFleetTest extends FleetRules {
    @Override
    boolean large() {
        return false;
    }
}
