package org.strokewatch.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.strokewatch.cli.fuzz.Target.require;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.ConfigFile;
import org.strokewatch.testbed.Project;

/** A configuration or a profile is refused in one clear line, or else it can be used. */
final class SettingFiles {
    private static final String FIXTURES = "detection/core/src/test/resources/org/strokewatch/detection/";

    private SettingFiles() {}

    static List<byte[]> configurations() {
        return List.of(
                "format = 1\n[wearer]\nname = \"Jos\\u00e9\"\nweak_arm = 'left'\n".getBytes(UTF_16),
                "[wearer]\nnight_starts = 22:30:00\nnight_ends = \"7:00\"\ntime_zone = \"+01:00\"\n".getBytes(UTF_8),
                "detection = {detector = \"paper\", th1_minutes = 6.5}\npage.address = \"::1\"\n".getBytes(UTF_8),
                "[annunciator]\nbuzzer = \"passive\"\nbuzzer_pin = 0x12\n[bracelets]\nleft = \"C4:7F:51:0A:12:EE\"\n"
                        .getBytes(UTF_8),
                "[broker]\nurl = \"mqtts://localhost\"\nusername = \"a\"\npassword = \"\"\"b\"\"\"\nca_file = \"/ca\""
                        .getBytes(UTF_8),
                "[home_assistant]\nenabled = true\nurl = \"mqtt://[::1]\" # at home\n".getBytes(UTF_8));
    }

    /** Without their last lines, which {@link #takeProfile} adds. */
    static List<byte[]> profiles() {
        return Stream.of("version-1.profile", "version-1-baseline.profile")
                .map(name -> new String(Target.read(Project.root().resolve(FIXTURES + name)), UTF_8))
                .map(text -> text.substring(0, text.indexOf("[end ")).getBytes(UTF_8))
                .toList();
    }

    static void takeConfiguration(byte[] bytes, Path file) {
        Config config;
        try {
            config = ConfigFile.read(Target.write(file, bytes));
        } catch (BadInputException e) {
            Target.requireClear(e, file);
            return;
        }
        use(config);
    }

    /** Reads all that the gateway makes of a configuration. Nothing is opened or connected to. */
    static void use(Config config) {
        config.detection();
        config.night();
        config.bracelets();
        config.broker();
        config.homeAssistantBroker();
        config.pins();
    }

    /** Closes the text with its right checksum first, or no changed profile would ever be used. */
    static void takeProfile(byte[] bytes, Path file) {
        String text = new String(bytes, UTF_8) + "\n";
        CRC32 checksum = new CRC32();
        checksum.update(text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> line.replaceAll("\\h+", " ") + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
        Profile profile;
        try {
            profile = Profile.parse(file.toString(), text + "[end %08x]".formatted(checksum.getValue()));
        } catch (BadInputException e) {
            Target.requireClear(e, file);
            return;
        }
        require(Profile.parse("copy", profile.text()).equals(profile), "the profile changes when it is stored");
        var detection = new Detection(DetectionSettings.defaults().withProfile(profile), suspicion -> {});
        for (int i = 0; i < 100; i++) {
            for (Side side : Side.values()) {
                detection.sample(side, i / 12.5, i < 50 ? 0.5 * Math.sin(i) : 0, 0, 1);
            }
        }
        detection.finish();
        Profile.parse("learned", detection.profile().text());
    }
}
