package org.strokewatch.detection.signal;

/** A unit vector along the device's axes; all zeros if the direction is unknown, as in free fall. */
public record Direction(double x, double y, double z) {
    /** The direction of any vector. */
    public static Direction of(double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        return length > 1e-9 ? new Direction(x / length, y / length, z / length) : new Direction(0, 0, 0);
    }

    /** The angle between the two, from 0 to 180. It does not depend on how the device's axes are laid. */
    public double degreesTo(Direction other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        double halfChord = Math.sqrt(dx * dx + dy * dy + dz * dz) / 2;
        // Nearly all seconds turn by little, where the arcsine is its argument to within 0.01% and much slower.
        return Math.toDegrees(2 * (halfChord < 0.02 ? halfChord : Math.asin(Math.min(1, halfChord))));
    }
}
