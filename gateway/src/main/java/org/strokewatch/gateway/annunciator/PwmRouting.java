package org.strokewatch.gateway.annunciator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether a PWM controller's wave reaches a pin. Linux plays a channel without complaint when it leads nowhere, and
 * {@code dtoverlay=pwm} alone routes only GPIO18. The device tree says which pins are routed, and anyone may read it.
 */
final class PwmRouting {
    /** The values of brcm,function for ALT0 and ALT5. A Pi 5's driver maps them to the same ends. */
    private static final int ALT0 = 4;

    private static final int ALT5 = 2;

    /** From the bus that has both controllers: the GPIO controller, a group of pins, and its phandle. */
    private static final int GROUP_DEPTH = 3;

    private PwmRouting() {}

    /** The line of config.txt that routes this pin. */
    static String overlay(int pin) {
        return "dtoverlay=pwm,pin=" + pin + ",func=" + function(pin);
    }

    /** @param chip its folder in /sys/class/pwm */
    static Optional<String> problem(Path chip, int pin) {
        String remedy = "; put " + overlay(pin) + " in config.txt and restart";
        try {
            return routes(chip.resolve("device/of_node").toRealPath(), pin)
                    ? Optional.empty()
                    : Optional.of("PWM is not routed to GPIO" + pin + remedy);
        } catch (IOException | UncheckedIOException e) {
            return Optional.of("the device tree does not say whether PWM is routed to GPIO" + pin + remedy);
        }
    }

    private static boolean routes(Path controller, int pin) throws IOException {
        List<Integer> groups = cells(controller.resolve("pinctrl-0"));
        try (Stream<Path> files = Files.walk(controller.resolve("..").normalize(), GROUP_DEPTH)) {
            for (Path phandle : files.filter(file -> file.endsWith("phandle")).toList()) {
                if (cells(phandle).stream().anyMatch(groups::contains) && groupRoutes(phandle, pin)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A group names its pins by Broadcom's numbers, as the overlays do, or by the generic binding's words. */
    private static boolean groupRoutes(Path phandle, int pin) throws IOException {
        int index = cells(phandle.resolveSibling("brcm,pins")).indexOf(pin);
        if (index < 0 && !words(phandle.resolveSibling("pins")).contains("gpio" + pin)) {
            return false;
        }
        List<Integer> functions = cells(phandle.resolveSibling("brcm,function"));
        if (index >= 0 && !functions.isEmpty()) {
            // One function stands for all the pins.
            return functions.get(Math.min(index, functions.size() - 1)) == function(pin);
        }
        List<String> named = words(phandle.resolveSibling("function"));
        return named.contains("pwm0") || named.contains(function(pin) == ALT0 ? "alt0" : "alt5");
    }

    private static int function(int pin) {
        return pin == 12 || pin == 13 ? ALT0 : ALT5;
    }

    private static List<Integer> cells(Path property) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(bytes(property));
        return IntStream.range(0, bytes.limit() / Integer.BYTES)
                .mapToObj(cell -> bytes.getInt(cell * Integer.BYTES))
                .toList();
    }

    private static List<String> words(Path property) throws IOException {
        return List.of(new String(bytes(property), StandardCharsets.US_ASCII).split("\0"));
    }

    private static byte[] bytes(Path property) throws IOException {
        return Files.exists(property) ? Files.readAllBytes(property) : new byte[0];
    }
}
