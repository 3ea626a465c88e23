package org.strokewatch.cli.demo;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Opens an address in the user's browser. {@code java.awt.Desktop} is missing from a headless JDK. */
final class Desktop {
    private Desktop() {}

    /** Does nothing where there is no desktop. */
    static void open(String address) {
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        boolean display = Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                .anyMatch(name -> !System.getenv().getOrDefault(name, "").isEmpty());
        if (!mac && !display) {
            return;
        }
        try {
            new ProcessBuilder(mac ? "open" : "xdg-open", address)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            LoggerFactory.getLogger(Desktop.class).warn("Cannot start a browser; open {} yourself", address);
        }
    }
}
