package org.strokewatch.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.DataFolder;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.ConfigFile;
import picocli.CommandLine.Option;

/** Where a gateway's configuration and data are, for the commands that act on one. */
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
            description = "Where the gateway keeps its data. Default: ~/.local/share/strokewatch.")
    private @Nullable Path data;

    Config config() {
        if (config != null) {
            return ConfigFile.read(config);
        }
        return Files.exists(Path.of(SYSTEM_CONFIG)) ? ConfigFile.read(Path.of(SYSTEM_CONFIG)) : Config.defaults();
    }

    Path data() {
        return data == null ? DataFolder.defaultPath() : data;
    }

    /** A replay keeps its alarms apart from a real wearer's, unless it is told not to. */
    Path replayData() {
        return data == null ? Path.of(DataFolder.defaultPath() + "-replay") : data;
    }
}
