package org.strokewatch.cli.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.recordings.simulation.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code strokewatch demo}. */
@Command(name = "demo", description = "Runs the whole system with no hardware.", sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            completionCandidates = Scenarios.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: stroke.")
    private String scenario = "stroke";

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port. Default: 8080, or any that is free.")
    private @Nullable Integer port;

    @Option(names = "--once", description = "Exits when the scenario's last event has reached the broker.")
    private boolean once;

    @Option(names = "--json", description = "Prints each event as the broker receives it.")
    private boolean json;

    @Option(names = "--no-browser", description = "Does not open the page, even where there is a desktop.")
    private boolean noBrowser;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        new Demo(
                        Scenario.named(scenario),
                        freePort(),
                        !once,
                        json,
                        spec.commandLine().getOut(),
                        err)
                .play(!once && !json && !noBrowser);
        if (!once) {
            err.println(
                    "The gateway goes on in real time, and the page offers other scenarios. Press Ctrl-C to stop it.");
            Thread.currentThread().join();
        }
        return 0;
    }

    private int freePort() throws IOException {
        int wanted = port == null ? Config.defaults().get(Settings.PAGE_PORT) : port;
        try {
            return bind(wanted);
        } catch (IOException | IllegalArgumentException e) {
            if (port != null) {
                throw new BadInputException("--port " + port + ": " + e.getMessage() + "; give another", e);
            }
            return bind(0);
        }
    }

    private static int bind(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The scenarios' names, for the help. */
    static final class Scenarios implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Scenario.values()).map(Scenario::label).iterator();
        }
    }
}
