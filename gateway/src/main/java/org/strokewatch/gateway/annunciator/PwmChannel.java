package org.strokewatch.gateway.annunciator;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strokewatch.gateway.config.PinSettings;

/** Where Linux offers a header pin's hardware PWM. The chip's number varies with the board and the kernel. */
record PwmChannel(int chip, int channel) {
    /** The ends of the controllers' device names. A Pi 5 has a second one, at 9c000, which drives the fan. */
    private static final String UP_TO_PI_4 = "20c000.pwm";

    private static final String PI_5 = "98000.pwm";

    /** @param sysfs normally /sys/class/pwm */
    static PwmChannel find(Path sysfs, int pin) throws IOException {
        if (Files.isDirectory(sysfs)) {
            try (DirectoryStream<Path> chips = Files.newDirectoryStream(sysfs, "pwmchip*")) {
                for (Path chip : chips) {
                    Path link = chip.resolve("device");
                    String device = Files.exists(link) ? link.toRealPath().toString() : "";
                    if (device.endsWith(PI_5) || device.endsWith(UP_TO_PI_4)) {
                        int number =
                                Integer.parseInt(chip.getFileName().toString().substring("pwmchip".length()));
                        return new PwmChannel(
                                number, PinSettings.PWM_PINS.indexOf(pin) % (device.endsWith(PI_5) ? 4 : 2));
                    }
                }
            }
        }
        throw new IOException("no PWM controller in " + sysfs + "; add dtoverlay=pwm to config.txt and restart");
    }
}
