package org.strokewatch.cli.home;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.disk.DataFolder;
import picocli.CommandLine.Option;

/**
 * Where a gateway's configuration and data are, for the commands that act on one. The installed command
 * (systemd/strokewatch) gives them the service's {@code --data}, so a new one must be listed there.
 */
final class GatewayOptions {
    private static final String SYSTEM_CONFIG = "/etc/strokewatch/strokewatch.toml";

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration. Default: " + SYSTEM_CONFIG + ", if it exists.")
    private @Nullable Path config;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the gateway keeps its data. Default: /var/lib/strokewatch if installed as a package,"
                    + " or else ~/.local/share/strokewatch.")
    private @Nullable Path data;

    Optional<Path> configFile() {
        return Optional.ofNullable(config)
                .or(() -> Optional.of(Path.of(SYSTEM_CONFIG)).filter(Files::exists));
    }

    /** For the commands that work beside a gateway. */
    Configuration configuration() {
        return Configuration.read(configFile(), data());
    }

    Path data() {
        return data == null ? DataFolder.defaultPath() : data;
    }

    /** A replay keeps its alarms apart from a real wearer's, unless it is told not to. */
    Path replayData() {
        return data == null ? Path.of(DataFolder.defaultPath() + "-replay") : data;
    }

    boolean namesData() {
        return data != null;
    }
}
