package org.strokewatch.gateway.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.strokewatch.gateway.store.DatabaseProbe;
import org.strokewatch.safety.fault.Cause;

/** The data folder and the database in it. Blocks on the disk. */
final class DiskChecks {
    /** Room for the database's log, the system's journal and an upgrade. */
    private static final long ENOUGH_MB = 100;

    private final Path data;

    DiskChecks(Path data) {
        this.data = data.toAbsolutePath();
    }

    /** Really writes, since a worn-out card still shows as writable. An absent folder is judged by its parent. */
    Finding folder() {
        Path nearest = data;
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest)) {
            return Finding.problem("disk", nearest + " is not a folder; check --data");
        }
        long freeMb = nearest.toFile().getUsableSpace() / 1_000_000;
        if (freeMb < ENOUGH_MB) {
            return Finding.problem("disk", "only " + freeMb + " MB free in " + nearest + "; free " + ENOUGH_MB + " MB");
        }
        try {
            Path trial = Files.createTempFile(nearest, "doctor", ".tmp");
            try {
                Files.write(trial, new byte[] {1}, StandardOpenOption.SYNC);
            } finally {
                Files.delete(trial);
            }
        } catch (IOException e) {
            return Finding.problem(
                    "disk", "cannot write in " + nearest + "; run as the gateway's user, and check the card");
        }
        return Finding.fine("disk", data + " is writable, with " + freeMb + " MB free");
    }

    Finding database(Optional<RunningGateway> gateway) {
        if (gateway.isPresent()) {
            return Finding.of("database", gateway.get().faults(Cause.STORAGE_FAILING), "in use by the gateway");
        }
        return Finding.of(
                "database",
                DatabaseProbe.problem(data),
                DatabaseProbe.exists(data) ? "intact" : "none yet; the gateway makes it when it starts");
    }
}
