package org.strokewatch.benchmarks;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;

/**
 * Time and allocation for one sample of one wrist, as the gateway runs detection: with trends, and compiled by C1
 * alone, which cannot optimise an allocation away. The core allocates a few records for each second, so the bytes for
 * a sample are told from those by feeding the same seconds at two rates.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"})
public class CoreBenchmark {
    private static final int LENGTH_S = 3_600;
    private static final int SAMPLES = 2 * LENGTH_S * Wearer.RATE_HZ;
    private static final int FAST_HZ = 100;

    /** The smallest object has 16 bytes, so this is one object in 160 samples: room for the measurement's noise. */
    private static final double NOTHING_BYTES = 0.1;

    @Param({"" + Wearer.RATE_HZ, "" + FAST_HZ})
    public int rateHz;

    private final double[][] left = new double[SAMPLES / 2][];
    private final double[][] right = new double[SAMPLES / 2][];
    private final Detection detection =
            new Detection(DetectionSettings.defaults().withTrends(true), suspicion -> {});
    private long fed;

    @Setup
    public void simulate() {
        int[] counts = new int[2];
        new Wearer(Scenario.QUIET_NIGHT, 1).liveUntil(LENGTH_S + 1, (side, timeS, x, y, z, vibrating) -> {
            int index = counts[side.ordinal()]++;
            if (index < left.length) {
                (side == Side.LEFT ? left : right)[index] = new double[] {x, y, z};
            }
        });
    }

    /** The hour comes round again and again while time goes on. At the higher rate each reading is repeated. */
    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public double sample() {
        int repeats = rateHz / Wearer.RATE_HZ;
        for (long end = fed + SAMPLES / 2; fed < end; fed++) {
            int index = (int) (fed / repeats % left.length);
            double timeS = (double) fed / rateHz;
            detection.sample(Side.LEFT, timeS, left[index][0], left[index][1], left[index][2]);
            detection.sample(Side.RIGHT, timeS, right[index][0], right[index][1], right[index][2]);
        }
        return detection.evidence(Side.LEFT);
    }

    public static void main(String[] args) throws RunnerException {
        RunResult slow = run(Wearer.RATE_HZ);
        RunResult fast = run(FAST_HZ);
        double perSample = (bytesPerS(fast, FAST_HZ) - bytesPerS(slow, Wearer.RATE_HZ)) / (FAST_HZ - Wearer.RATE_HZ);
        boolean met = perSample < NOTHING_BYTES;
        print("Time for a sample at 25 Hz", "%.0f ns", slow.getPrimaryResult().getScore(), "");
        print("Allocated for a wrist's second at 25 Hz", "%.0f bytes", bytesPerS(slow, Wearer.RATE_HZ), "");
        print("Allocated for each further sample", "%.2f bytes", perSample, "target 0: " + (met ? "met" : "MISSED"));
        System.exit(met ? 0 : 1);
    }

    private static RunResult run(int rateHz) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(CoreBenchmark.class.getName())
                        .param("rateHz", String.valueOf(rateHz))
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
    }

    private static double bytesPerS(RunResult result, int rateHz) {
        Result<?> bytes = result.getAggregatedResult().getSecondaryResults().get("gc.alloc.rate.norm");
        return Objects.requireNonNull(bytes).getScore() * rateHz;
    }

    private static void print(String what, String format, double figure, String verdict) {
        System.out.printf("%-52s %14s  %s%n", what, String.format(Locale.ROOT, format, figure), verdict);
    }
}
