package org.strokewatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a process has used by one moment, as Linux counts it.
 *
 * @param timeS that moment, on the monotonic clock
 * @param writtenBytes what it has sent to a disk, in whole pages, without the file system's own journal
 */
record Usage(double timeS, double cpuS, double residentMib, double peakMib, long writtenBytes) {
    static Usage of(ProcessHandle process) throws IOException {
        Path folder = Path.of("/proc", String.valueOf(process.pid()));
        return new Usage(
                System.nanoTime() / 1e9,
                process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9,
                field(folder.resolve("status"), "VmRSS:") / 1024.0,
                field(folder.resolve("status"), "VmHWM:") / 1024.0,
                field(folder.resolve("io"), "write_bytes:"));
    }

    double percentOfCoreSince(Usage before) {
        return 100 * (cpuS - before.cpuS) / (timeS - before.timeS);
    }

    double megabytesADaySince(Usage before) {
        return (writtenBytes - before.writtenBytes) / 1e6 * 86_400 / (timeS - before.timeS);
    }

    private static long field(Path file, String name) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.startsWith(name))
                .mapToLong(line -> Long.parseLong(line.split("\\s+")[1]))
                .findFirst()
                .orElseThrow();
    }
}
