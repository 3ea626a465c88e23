package org.strokewatch.learning.fall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Recording;

/**
 * A short one-wrist trial, held in memory so that it can be played as other sensors would have recorded it.
 *
 * @param rows time in seconds, then x, y and z in g
 */
record Clip(List<double[]> rows) {
    static Clip read(Path file) {
        List<double[]> rows = new ArrayList<>();
        Recording.play(file, (side, timeS, x, y, z) -> rows.add(new double[] {timeS, x, y, z}));
        return new Clip(rows);
    }

    double startS() {
        return rows.get(0)[0];
    }

    double endS() {
        return rows.get(rows.size() - 1)[0];
    }

    void play(SampleSink sink) {
        rows.forEach(row -> sink.sample(Side.LEFT, row[0], row[1], row[2], row[3]));
    }

    /** By linear interpolation, which adds no detail at a higher rate. */
    Clip at(double rateHz) {
        List<double[]> resampled = new ArrayList<>();
        int next = 1;
        for (int tick = 0; tick / rateHz < endS(); tick++) {
            double timeS = tick / rateHz;
            while (rows.get(next)[0] < timeS) {
                next++;
            }
            double[] a = rows.get(next - 1);
            double[] b = rows.get(next);
            double share = (timeS - a[0]) / (b[0] - a[0]);
            double[] row = {timeS, 0, 0, 0};
            for (int axis = 1; axis < row.length; axis++) {
                row[axis] = a[axis] + share * (b[axis] - a[axis]);
            }
            resampled.add(row);
        }
        return new Clip(resampled);
    }

    /** As from a sensor of 8 bits that spans this much on each side of zero. */
    Clip coarse(double rangeG) {
        double stepG = rangeG / 128;
        return new Clip(rows.stream()
                .map(row -> {
                    double[] coarse = row.clone();
                    for (int axis = 1; axis < row.length; axis++) {
                        coarse[axis] = stepG * Math.max(-128, Math.min(127, Math.round(row[axis] / stepG)));
                    }
                    return coarse;
                })
                .toList());
    }

    /** As from a bracelet that breaks just after the hardest blow. */
    Clip broken() {
        double[] hardest = rows.get(0);
        for (double[] row : rows) {
            hardest = size(row) > size(hardest) ? row : hardest;
        }
        double endS = hardest[0] + 0.2;
        return new Clip(rows.stream().filter(row -> row[0] <= endS).toList());
    }

    /** Mirrored so that it begins in the pose of the given row, and delayed to begin at its time. */
    Clip from(double[] start) {
        double[] first = rows.get(0);
        double[] normal = new double[first.length];
        for (int axis = 1; axis < normal.length; axis++) {
            normal[axis] = first[axis] / size(first) - start[axis] / size(start);
        }
        double square = size(normal) * size(normal);
        return new Clip(rows.stream()
                .map(row -> {
                    double along = square > 1e-12 ? 2 * dot(row, normal) / square : 0;
                    return new double[] {
                        row[0] + start[0],
                        row[1] - along * normal[1],
                        row[2] - along * normal[2],
                        row[3] - along * normal[3]
                    };
                })
                .toList());
    }

    private static double size(double[] row) {
        return Math.sqrt(dot(row, row));
    }

    private static double dot(double[] a, double[] b) {
        return a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
    }
}
