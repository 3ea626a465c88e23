package org.strokewatch.cli.home;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import org.strokewatch.gateway.annunciator.Pi4jPins;
import org.strokewatch.gateway.annunciator.Pins;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.disk.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * {@code strokewatch pins-off}, which systemd runs after the gateway has ended. Pins keep their level when a process is
 * killed, and a steady LED would go on saying that the wearer is watched. Refuses while a gateway has the data folder.
 */
@Command(
        name = "pins-off",
        hidden = true,
        description = "Switches off the LED and buzzer that a killed gateway left on.")
public final class PinsOffCommand implements Callable<Integer> {
    @Mixin
    private final GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() {
        try (DataFolder data = DataFolder.claim(options.data())) {
            Configuration config = Configuration.recover(options.configFile(), data.path(), Map.of());
            Pins pins = new Pi4jPins(config.current().pins());
            boolean dark = switchOff("LED", pins::setLed);
            boolean silent = switchOff("buzzer", pins::setBuzzer);
            pins.close();
            return dark && silent ? 0 : 1;
        }
    }

    private static boolean switchOff(String name, Output output) {
        try {
            output.set(false);
            return true;
        } catch (IOException e) {
            LoggerFactory.getLogger(PinsOffCommand.class).warn("Cannot switch the {} off: {}", name, e.getMessage());
            return false;
        }
    }

    private interface Output {
        void set(boolean on) throws IOException;
    }
}
