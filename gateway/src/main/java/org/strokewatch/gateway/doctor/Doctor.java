package org.strokewatch.gateway.doctor;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.annunciator.PinProbe;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.PinSettings;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.power.PowerProbe;
import org.strokewatch.gateway.surroundings.SystemClock;
import org.strokewatch.gateway.uplink.BrokerProbe;
import org.strokewatch.safety.fault.Cause;

/**
 * Examines an installation and changes nothing. Where a gateway runs, it is asked about its bracelets, pins and broker,
 * and they are left alone. The checks run side by side on daemon threads, and {@link #examine} blocks for a minute at
 * most.
 */
public final class Doctor {
    /** The slowest honest check is two bracelets that each let a step of 10 s run out, after a search. */
    private static final long LIMIT_S = 60;

    private final Optional<Path> configFile;
    private final Path data;
    private final Optional<Integer> port;

    /** @param port where the gateway listens, if not where it is configured to */
    public Doctor(Optional<Path> configFile, Path data, Optional<Integer> port) {
        this.configFile = configFile;
        this.data = data;
        this.port = port;
    }

    /** The same checks in the same order, whatever is wrong. */
    public List<Finding> examine() throws InterruptedException {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(LIMIT_S);
        List<Finding> findings = new ArrayList<>();
        Config config;
        try {
            config = Configuration.read(configFile, data).current();
        } catch (BadInputException e) {
            findings.add(Finding.problem("configuration", String.valueOf(e.getMessage())));
            Stream.of("gateway", "permissions", "adapter", "left", "right", "pins", "broker")
                    .forEach(check -> findings.add(Finding.skipped(check, "configuration")));
            gather(findings, machine(Optional.empty()), deadlineNs);
            findings.add(Finding.skipped("power", "configuration"));
            return findings;
        }
        int httpPort = port.orElse(config.get(Settings.PAGE_PORT));
        Optional<RunningGateway> gateway = RunningGateway.ask(httpPort);
        boolean mute = gateway.isEmpty() && RunningGateway.holds(data);
        findings.add(Finding.of(
                "configuration",
                gateway.flatMap(running -> running.faults(Cause.CONFIGURATION_DAMAGED)),
                configFile
                        .map(file -> file + " is valid")
                        .orElse("no file; the defaults and the changes in " + data + " are in use")));
        findings.add(gateway(gateway, mute, httpPort));

        List<Pending> pending = new ArrayList<>();
        pending.add(new Pending(RadioChecks.NAMES, new RadioChecks(config, gateway, mute)::run));
        pending.add(Pending.of("pins", () -> pins(config, gateway)));
        pending.add(Pending.of("broker", () -> mute ? Finding.skipped("broker", "gateway") : broker(config, gateway)));
        pending.addAll(machine(gateway));
        pending.add(Pending.of("power", () -> power(config, gateway)));
        return gather(findings, pending, deadlineNs);
    }

    private List<Pending> machine(Optional<RunningGateway> gateway) {
        DiskChecks disk = new DiskChecks(data);
        return List.of(
                Pending.of("disk", disk::folder),
                Pending.of("database", () -> disk.database(gateway)),
                Pending.of("clock", Doctor::clock));
    }

    private static List<Finding> gather(List<Finding> findings, List<Pending> pending, long deadlineNs)
            throws InterruptedException {
        for (Pending each : pending) {
            findings.addAll(each.await(deadlineNs));
        }
        return findings;
    }

    private Finding gateway(Optional<RunningGateway> gateway, boolean mute, int httpPort) {
        if (mute) {
            return Finding.problem(
                    "gateway",
                    "one is using " + data + ", but port " + httpPort + " gives no status of real bracelets;"
                            + " give its --port, or restart it");
        }
        return gateway.map(running -> Finding.of(
                        "gateway",
                        running.faults(Cause.DETECTOR_FAILING, Cause.PROFILE_DAMAGED),
                        running.text("gateway") + " is running; its state is " + running.text("state")))
                .orElseGet(() -> Finding.problem(
                        "gateway",
                        "not running, so nobody is being watched; start it with: strokewatch run"
                                + " (from the package: sudo systemctl start strokewatch)"));
    }

    private static Finding pins(Config config, Optional<RunningGateway> gateway) {
        PinSettings pins = config.pins();
        String wiring = "buzzer on GPIO" + pins.buzzerPin() + ", LED on GPIO" + pins.ledPin() + ", button on GPIO"
                + pins.buttonPin();
        return gateway.isPresent()
                ? Finding.of("pins", gateway.get().faults(Cause.ANNUNCIATOR_FAILING), "in use: " + wiring)
                : Finding.of("pins", PinProbe.problem(pins), "GPIO opens; wire the " + wiring);
    }

    /** Some brokers give one user one session, so even under another client id a probe could evict the gateway. */
    private static Finding broker(Config config, Optional<RunningGateway> gateway) {
        String state = gateway.map(running -> running.text("provider")).orElse("");
        if (state.equals("connected")) {
            return Finding.fine("broker", "the gateway is connected");
        }
        String remedy = "; check the network and [broker] in the configuration";
        if (state.equals("unreachable")) {
            Optional<String> cause = gateway.flatMap(running -> running.faults(Cause.PROVIDER_UNREACHABLE));
            return Finding.problem("broker", cause.orElse("the gateway is not connected") + remedy);
        }
        Optional<BrokerSettings> broker = config.broker();
        if (broker.isEmpty()) {
            return Finding.fine("broker", "none is configured; alarms sound only in the home");
        } else if (gateway.isPresent()) {
            return Finding.problem("broker", "the gateway started without " + broker.get() + "; restart it");
        }
        return Finding.of(
                "broker",
                BrokerProbe.problem(broker.get()).map(cause -> cause + remedy),
                "connected to " + broker.get());
    }

    /** Only a running gateway knows of a battery that has gone. */
    private static Finding power(Config config, Optional<RunningGateway> gateway) {
        PowerProbe probe = PowerProbe.take(config);
        return probe.good()
                ? Finding.of(
                        "power",
                        gateway.flatMap(
                                running -> running.faults(Cause.MAINS_LOST, Cause.POWER_LOW, Cause.POWER_UNKNOWN)),
                        probe.description())
                : Finding.problem("power", probe.description());
    }

    private static Finding clock() {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return new SystemClock().askSystem()
                ? Finding.fine("clock", "synchronised: " + now)
                : Finding.problem(
                        "clock",
                        "says " + now + " but is not synchronised; connect the network and run:"
                                + " sudo timedatectl set-ntp true");
    }
}
