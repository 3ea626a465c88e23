package org.strokewatch.gateway.config;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.disk.AtomicFiles;

/**
 * Where a gateway's {@link Config} comes from. Three layers, the later winning: the configuration file; the changes
 * that the gateway's own tools have made since, kept in the data folder; and the command line. Thread-safe, and blocks
 * on the disk, except for {@link #current} and {@link #damage}.
 */
public final class Configuration {
    static final String CHANGES = "changes.json";
    static final String LAST_GOOD = "last-good.toml";

    private static final Logger LOG = LoggerFactory.getLogger(Configuration.class);
    private static final int FORMAT = 1;

    private final Path data;
    private final Config file;
    private final Map<String, Flag> flags;
    private final String fileDamage;
    private Map<String, Object> changes = Map.of();
    private volatile String changesDamage = "";
    private volatile Config current;

    /** A value from the command line, with the name of its option. */
    public record Flag(String option, Object value) {}

    private Configuration(Path data, Config file, Map<String, Flag> flags, String fileDamage) {
        this.data = data;
        this.file = file;
        this.flags = Map.copyOf(flags);
        this.fileDamage = fileDamage;
        current = layered(Map.of(), CHANGES);
    }

    /**
     * For a command with a person behind it: reads everything, and changes nothing.
     *
     * @throws BadInputException if any layer is wrong
     */
    public static Configuration read(Optional<Path> file, Path data) {
        var read = new Configuration(data, file.map(ConfigFile::read).orElseGet(Config::defaults), Map.of(), "");
        read.adopt(read.readChanges(data.resolve(CHANGES)));
        return read;
    }

    /**
     * For the gateway, which must start if it possibly can. In place of a file that cannot be used it takes the last
     * good one or, if the file is damaged rather than mistyped, the defaults; {@link #damage} then says so.
     *
     * @throws BadInputException for a wrong flag, or a mistake in a file that has never worked
     */
    public static Configuration recover(Optional<Path> file, Path data, Map<String, Flag> flags) {
        Configuration recovered = file.map(path -> recoverFile(path, data, flags))
                .orElseGet(() -> new Configuration(data, Config.defaults(), flags, ""));
        recovered.reload();
        return recovered;
    }

    public Config current() {
        return current;
    }

    /** What could not be used, and what stands in for it. */
    public Optional<String> damage() {
        return Optional.of((fileDamage + " " + changesDamage).strip()).filter(text -> !text.isEmpty());
    }

    /** Takes up what another process, such as {@code pair}, has changed. A damaged file is set aside and replaced. */
    public synchronized Config reload() {
        Path path = data.resolve(CHANGES);
        try {
            adopt(readChanges(path));
        } catch (BadInputException e) {
            List<String> said = new ArrayList<>(List.of(e.getMessage() + "."));
            try {
                adopt(readChanges(backup()));
                AtomicFiles.setAside(path);
                AtomicFiles.write(path, encode(changes));
            } catch (BadInputException | IOException also) {
                said.add(also.getMessage() + ".");
            }
            changesDamage = String.join(" ", said) + " The last good changes are in use.";
        }
        return current;
    }

    /**
     * Changes values by dotted key, for good; a null takes an earlier change back. Either all change or none.
     *
     * @param source names who asks, for the message
     * @throws BadInputException naming the key and what is allowed
     */
    public synchronized Config change(Map<String, ?> values, String source) throws IOException {
        Map<String, Object> next = changed(values);
        Config config = layered(next, source);
        AtomicFiles.write(data.resolve(CHANGES), encode(next));
        changes = next;
        current = config;
        AtomicFiles.write(backup(), encode(next));
        return config;
    }

    /**
     * What {@link #change} would give, without changing anything.
     *
     * @throws BadInputException as that does, and also for a key on which the command line would overrule the change
     */
    public synchronized Config preview(Map<String, ?> values, String source) {
        flags.forEach((key, flag) -> {
            if (values.containsKey(key)) {
                throw new BadInputException(source + ": " + key + " is fixed by the option " + flag.option());
            }
        });
        return layered(changed(values), source);
    }

    private Map<String, Object> changed(Map<String, ?> values) {
        reload();
        Map<String, Object> next = new TreeMap<>(changes);
        values.forEach((key, value) -> next.compute(key, (same, old) -> value));
        return next;
    }

    private static Configuration recoverFile(Path path, Path data, Map<String, Flag> flags) {
        Path lastGood = data.resolve(LAST_GOOD);
        Config config;
        String damage = "";
        try {
            byte[] bytes = ConfigFile.bytes(path);
            if (bytes.length == 0 && Files.exists(lastGood)) {
                throw new BadInputException(path + ": is empty, as after a power cut");
            }
            config = ConfigFile.parse(path, bytes);
            keep(bytes, lastGood);
        } catch (BadInputException e) {
            Optional<Config> good = readQuietly(lastGood);
            if (good.isEmpty() && !ConfigFile.isDamaged(path)) {
                throw e;
            }
            config = good.orElseGet(Config::defaults);
            damage = e.getMessage() + ". " + (good.isPresent() ? "The last good one is" : "The defaults are")
                    + " in use.";
        }
        return new Configuration(data, config, flags, damage);
    }

    private static Optional<Config> readQuietly(Path file) {
        try {
            return Optional.of(ConfigFile.read(file));
        } catch (BadInputException absentOrDamaged) {
            return Optional.empty();
        }
    }

    private static void keep(byte[] bytes, Path lastGood) {
        try {
            if (bytes.length > 0 && !(Files.exists(lastGood) && Arrays.equals(bytes, Files.readAllBytes(lastGood)))) {
                AtomicFiles.write(lastGood, bytes);
            }
        } catch (IOException e) {
            LOG.warn("Cannot keep a copy of the configuration: {}", e.toString());
        }
    }

    private void adopt(Map<String, Object> next) {
        if (!next.equals(changes)) {
            current = layered(next, data.resolve(CHANGES).toString());
            changes = next;
        }
    }

    private Config layered(Map<String, Object> layer, String source) {
        Config config = file.with(layer, key -> source);
        for (Map.Entry<String, Flag> flag : flags.entrySet()) {
            config = config.with(
                    Map.of(flag.getKey(), flag.getValue().value()),
                    key -> flag.getValue().option());
        }
        return config;
    }

    private Map<String, Object> readChanges(Path path) {
        if (!Files.exists(path)) {
            return changes;
        }
        try {
            JsonObject json = new JsonObject(new String(ConfigFile.bytes(path), StandardCharsets.UTF_8));
            if (json.getValue("format") instanceof Integer format
                    && format == FORMAT
                    && json.getValue("values") instanceof JsonObject values) {
                return new TreeMap<>(values.getMap());
            }
        } catch (DecodeException e) {
            throw new BadInputException(path + ": is damaged", e);
        }
        throw new BadInputException(path + ": is not of format " + FORMAT + "; a newer release may have written it");
    }

    private Path backup() {
        return data.resolve(CHANGES + ".copy");
    }

    private static byte[] encode(Map<String, Object> values) {
        JsonObject json = new JsonObject().put("format", FORMAT).put("values", new JsonObject(values));
        return (json.encodePrettily() + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
