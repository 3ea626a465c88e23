package org.strokewatch.gateway.wearer;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Profile;
import org.strokewatch.gateway.disk.AtomicFiles;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.monitor.Monitor;

/**
 * Keeps the monitor's profile and {@code profile.txt} in step. A file that someone else has written, as
 * {@code calibrate} does, is adopted within a minute; what the monitor has learned is saved each hour and at a clean
 * stop. Event loop only; the disk is touched on a worker.
 */
public final class ProfileKeeper {
    static final String FILE = "profile.txt";

    private static final long LOOK_MS = 60_000;
    private static final int LOOKS_BETWEEN_SAVES = 60;

    /** Long enough for the provider and the page to show it; the gateway itself carries on at once. */
    private static final long NOTICE_MS = 600_000;

    /** How long starting and stopping wait for a stalled disk. */
    private static final long WAIT_S = 3;

    private final Path file;
    private final Monitor monitor;
    private final boolean saves;
    private String onDisk = Profile.empty().text();
    private Future<?> busy = Future.succeededFuture();
    private long looks;
    private long timer = -1;

    /** @param saves false where the wearer is not real */
    public ProfileKeeper(Path data, Monitor monitor, boolean saves) {
        file = data.resolve(FILE);
        this.monitor = monitor;
        this.saves = saves;
    }

    /** Completes, and never fails, once the file has been read. */
    public Future<?> start(Vertx vertx) {
        timer = vertx.setPeriodic(LOOK_MS, id -> {
            if (busy.isComplete()) {
                look(vertx, ++looks % LOOKS_BETWEEN_SAVES == 0);
            }
        });
        return look(vertx, false).timeout(WAIT_S, TimeUnit.SECONDS).otherwiseEmpty();
    }

    public Future<?> stop(Vertx vertx) {
        vertx.cancelTimer(timer);
        return busy.compose(done -> look(vertx, true))
                .timeout(WAIT_S, TimeUnit.SECONDS)
                .otherwiseEmpty();
    }

    /** Saves a profile and only then puts it to use. If the disk fails, so does this, and nothing has changed. */
    public Future<Void> replace(Vertx vertx, Profile profile) {
        Future<Void> replaced = busy.compose(done -> saves ? write(vertx, profile.text()) : Future.succeededFuture())
                .onSuccess(written -> monitor.adopt(profile));
        busy = replaced.otherwiseEmpty();
        return replaced;
    }

    private Future<?> look(Vertx vertx, boolean save) {
        busy = vertx.executeBlocking(this::read, false)
                .compose(found -> {
                    if (found.isPresent() && !found.get().text().equals(onDisk)) {
                        onDisk = found.get().text();
                        monitor.adopt(found.get());
                    }
                    // A disk that cannot be written is the store's fault to name; the next hour brings another try.
                    return save && saves
                            ? write(vertx, monitor.profile().text()).otherwiseEmpty()
                            : Future.succeededFuture();
                })
                .onFailure(e -> {
                    monitor.faultBegan(Cause.PROFILE_DAMAGED, String.valueOf(e.getMessage()));
                    vertx.setTimer(NOTICE_MS, id -> monitor.faultEnded(Cause.PROFILE_DAMAGED));
                })
                .otherwiseEmpty();
        return busy;
    }

    private Optional<Profile> read() throws IOException {
        try {
            return Files.exists(file) ? Optional.of(Profile.read(file)) : Optional.empty();
        } catch (BadInputException damaged) {
            AtomicFiles.setAside(file);
            throw damaged;
        }
    }

    private Future<Void> write(Vertx vertx, String text) {
        if (text.equals(onDisk)) {
            return Future.succeededFuture();
        }
        return vertx.executeBlocking(
                        () -> {
                            AtomicFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
                            return text;
                        },
                        false)
                .onSuccess(written -> onDisk = written)
                .mapEmpty();
    }
}
