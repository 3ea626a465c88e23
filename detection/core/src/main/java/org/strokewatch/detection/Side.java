package org.strokewatch.detection;

/** One of the wearer's arms. */
public enum Side {
    LEFT,
    RIGHT;

    public Side other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    /** The name used in files and messages. */
    public String label() {
        return this == LEFT ? "left" : "right";
    }
}
