package org.strokewatch.cli.home;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.doctor.RunningGateway;
import org.strokewatch.gateway.pairing.Pairing;
import org.strokewatch.gateway.pairing.Step;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code strokewatch pair}: a {@link Pairing} in a terminal. Steps go to standard error, and the result to output. */
@Command(name = "pair", description = "Finds two bracelets, bonds with them and names left and right.")
public final class PairCommand implements Callable<Integer> {
    /** How long Ctrl-C waits for the new bonds to be removed. */
    private static final long TIDY_UP_S = 30;

    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Option(names = "--replace", paramLabel = "left|right", description = "Replaces one bracelet and keeps the other.")
    private @Nullable Side replace;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Configuration configuration = options.configuration();
        prepare(options.data());
        var request = new Pairing.Request(
                Optional.ofNullable(replace), Optional.empty(), RunningGateway.holds(options.data()));
        PairPrompter prompter = new PairPrompter(out, err);
        Pairing pairing = new Pairing(configuration, request, prompter::show);
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            pairing.cancel();
            ended.completeOnTimeout(false, TIDY_UP_S, TimeUnit.SECONDS).join();
        }));
        prompter.answerFrom(System.in, pairing);
        try {
            pairing.run();
        } finally {
            ended.complete(true);
        }
        return pairing.step().kind() == Step.Kind.DONE ? 0 : 1;
    }

    /** Learns before the first passkey whether the result can be saved where the gateway can read it. */
    private static void prepare(Path data) {
        try {
            if (!Files.isDirectory(data)) {
                Files.createDirectories(
                        data, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
            UserPrincipal owner = Files.getOwner(data);
            if (!owner.equals(Files.getOwner(Path.of("/proc/self")))) {
                throw new BadInputException(data + ": belongs to " + owner.getName()
                        + ", so pair as that user: sudo -u " + owner.getName() + " strokewatch pair --data " + data);
            }
        } catch (IOException e) {
            throw new BadInputException(data + ": is no folder and cannot be made one; check --data", e);
        }
        if (!Files.isWritable(data)) {
            throw new BadInputException(data + ": is read-only; check its mode and the card");
        }
    }
}
