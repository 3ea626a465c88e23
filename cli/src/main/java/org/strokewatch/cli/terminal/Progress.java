package org.strokewatch.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * Tells a person on standard error how long work is going. Short work prints nothing. A terminal gets one line that is
 * rewritten and at last erased; a log gets a plain line now and then. Any thread may call it.
 */
public final class Progress implements AutoCloseable {
    private static final long QUIET_MS = 2_000;
    private static final long TERMINAL_EVERY_MS = 250;
    private static final long LOG_EVERY_MS = 10_000;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier clockMs;
    private final long total;
    private final String things;
    private final long startMs;
    private long dueMs;
    private long done;
    private int shownLength;

    /** Counts towards a total of things, named in the plural: "files". */
    public Progress(PrintWriter err, long total, String things) {
        this(err, total, things, errorIsTerminal(), () -> System.nanoTime() / 1_000_000);
    }

    Progress(PrintWriter err, long total, String things, boolean terminal, LongSupplier clockMs) {
        this.err = err;
        this.total = total;
        this.things = things;
        this.terminal = terminal;
        this.clockMs = clockMs;
        startMs = clockMs.getAsLong();
        dueMs = startMs + (terminal ? QUIET_MS : LOG_EVERY_MS);
    }

    /** One more thing is done. */
    public synchronized void step() {
        done++;
        if (done < total) {
            double leftS = (clockMs.getAsLong() - startMs) / 1000.0 * (total - done) / done;
            show("about " + Terminal.clock(Math.ceil(leftS)) + " left");
        }
    }

    /** Says how far the thing in hand has come, for things that are long in themselves. */
    public synchronized void show(String detail) {
        long nowMs = clockMs.getAsLong();
        if (nowMs < dueMs) {
            return;
        }
        dueMs = nowMs + (terminal ? TERMINAL_EVERY_MS : LOG_EVERY_MS);
        String line = done + " of " + total + " " + things + " done, " + detail;
        if (terminal) {
            overwrite(line);
        } else {
            err.println(line);
        }
    }

    @Override
    public synchronized void close() {
        dueMs = Long.MAX_VALUE;
        if (shownLength > 0) {
            overwrite("");
        }
    }

    private void overwrite(String line) {
        err.print(line + " ".repeat(Math.max(0, shownLength - line.length())) + "\r");
        err.flush();
        shownLength = line.length();
    }

    /** {@link System#console} speaks of input and output, so it would say no whenever results go to a file. */
    private static boolean errorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }
}
