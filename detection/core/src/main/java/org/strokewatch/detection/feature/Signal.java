package org.strokewatch.detection.feature;

import java.util.Locale;

/** The three signals of Villar et al. 2015. Each has four channels in a window: x, y, z and the vector's size. */
enum Signal {
    RAW,
    GRAVITY,
    BODY;

    static final int AXES = 3;
    static final int SIZE = 3;
    static final int CHANNELS_EACH = 4;
    static final int CHANNELS = 12;

    private static final String[] PARTS = {"x", "y", "z", "size"};

    /** Where an axis, or the {@link #SIZE}, lies in a window. */
    int channel(int part) {
        return ordinal() * CHANNELS_EACH + part;
    }

    /** The name of this signal, or of some of its parts, within a feature's name: {@code body}, {@code raw.xz}. */
    String label(int... parts) {
        StringBuilder label = new StringBuilder(name().toLowerCase(Locale.ROOT)).append(parts.length > 0 ? "." : "");
        for (int part : parts) {
            label.append(PARTS[part]);
        }
        return label.toString();
    }
}
