package org.strokewatch.gateway.remote;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.messages.Labels;

/** What a provider may know of a gateway's health. Each field is named here, so that nothing else can slip in. */
final class Diagnostics {
    private static final List<String> FROM_STATUS =
            List.of("state", "stroke_watch", "faults", "wrists", "outbox", "time", "clock_trusted", "simulated");

    private Diagnostics() {}

    /** Blocks on the disk. */
    static JsonObject of(JsonObject status, JsonObject link, Config config, Path data) {
        String release = Diagnostics.class.getPackage().getImplementationVersion();
        JsonObject versions = JsonObject.of("strokewatch", Objects.requireNonNullElse(release, "unreleased"))
                .put("java", Runtime.version().toString())
                .put("kernel", System.getProperty("os.version"))
                .put("architecture", System.getProperty("os.arch"));
        JsonObject all = JsonObject.of("versions", versions)
                .put("uptime_s", ManagementFactory.getRuntimeMXBean().getUptime() / 1000)
                .put("disk", disk(data))
                .put("link", link)
                .put("settings", settings(config));
        FROM_STATUS.forEach(name -> all.put(name, status.getValue(name)));
        return all;
    }

    private static JsonObject disk(Path data) {
        try {
            FileStore disk = Files.getFileStore(data);
            return JsonObject.of("free_bytes", disk.getUsableSpace(), "total_bytes", disk.getTotalSpace())
                    .put("writable", Files.isWritable(data));
        } catch (IOException e) {
            return JsonObject.of("error", e.toString());
        }
    }

    /** As they are in force, which takes in what was changed in the home. */
    private static JsonObject settings(Config config) {
        JsonObject settings = new JsonObject();
        List.of(Settings.SENSITIVITY, Settings.DETECTOR, Settings.WEAK_ARM, Settings.LANGUAGE)
                .forEach(setting -> settings.put(setting.key(), Labels.of(config.get(setting))));
        List.of(
                        Settings.WEARER_NAME,
                        Settings.EMERGENCY_NUMBER,
                        Settings.NIGHT_STARTS,
                        Settings.NIGHT_ENDS,
                        Settings.LEFT_BRACELET,
                        Settings.RIGHT_BRACELET,
                        Settings.BROKER_URL)
                .forEach(setting -> settings.put(
                        setting.key(),
                        config.find(setting).map(Object::toString).orElse(null)));
        return settings.put(Settings.TIME_ZONE.key(), config.night().zone().getId());
    }
}
