package org.strokewatch.learning.fall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.Recording;

/**
 * A short one-wrist trial, held in memory so that it can be played as other sensors would have recorded it.
 *
 * @param rows time in seconds, then x, y and z in g
 * @param air time, then pressure in hPa; empty if it has none
 */
record Clip(List<double[]> rows, List<double[]> air) {
    /** How far a made-up variant differs in pace and in vigour, as natural logarithms. */
    private static final double PACE = 0.15;

    private static final double GENTLER = -0.25;
    private static final double HARDER = 0.15;

    Clip(List<double[]> rows) {
        this(rows, List.of());
    }

    static Clip read(Path file) {
        List<double[]> rows = new ArrayList<>();
        List<double[]> air = new ArrayList<>();
        Recording.play(file, new SampleSink() {
            @Override
            public void sample(Side side, double timeS, double x, double y, double z) {
                rows.add(new double[] {timeS, x, y, z});
            }

            @Override
            public void pressure(Side side, double timeS, double hectopascals) {
                air.add(new double[] {timeS, hectopascals});
            }
        });
        return new Clip(rows, air);
    }

    double endS() {
        return rows.get(rows.size() - 1)[0];
    }

    /** The pressure goes first, which a clip of up to four minutes allows. */
    void play(SampleSink sink) {
        air.forEach(row -> sink.pressure(Side.LEFT, row[0], row[1]));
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
        return between(0, hardestS() + 0.2);
    }

    double hardestS() {
        return Collections.max(rows, Comparator.comparingDouble(Clip::size))[0];
    }

    Clip between(double fromS, double toS) {
        return new Clip(
                rows.stream().filter(row -> row[0] >= fromS && row[0] <= toS).toList());
    }

    /** This up to a time, and then the other from the same pose. The pressure stays this one's. */
    Clip then(double atS, Clip other) {
        List<double[]> joined = new ArrayList<>(between(0, atS).rows);
        List<double[]> rest = other.from(joined.get(joined.size() - 1)).rows;
        joined.addAll(rest.subList(1, rest.size()));
        return new Clip(joined, air);
    }

    /** As another person might have done it: at another pace and vigour, with the watch another way round. */
    Clip varied(Random random) {
        double pace = Math.exp(random.nextDouble(-PACE, PACE));
        double vigour = Math.exp(random.nextDouble(GENTLER, HARDER));
        List<double[]> varied = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<double[]> second = rows.subList(Math.max(0, i - 12), Math.min(rows.size(), i + 13));
            double[] row = {rows.get(i)[0] * pace, 0, 0, 0};
            for (int axis = 1; axis < row.length; axis++) {
                double gravity = 0;
                for (double[] near : second) {
                    gravity += near[axis] / second.size();
                }
                row[axis] = gravity + vigour * (rows.get(i)[axis] - gravity);
            }
            varied.add(row);
        }
        return new Clip(varied)
                .from(new double[] {0, random.nextGaussian(), random.nextGaussian(), random.nextGaussian()})
                .at(25);
    }

    /** Mirrored so that it begins in the pose of the given row, and delayed to begin at its time. */
    private Clip from(double[] start) {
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
                        row[0] - first[0] + start[0],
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
