package org.strokewatch.testbed.radio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.strokewatch.testbed.PrivateBus;
import org.strokewatch.testbed.Project;

/**
 * The real kernel and bluetoothd in bin/bluez-vm, on a private bus of this machine, so that the Java code runs at full
 * speed outside the emulator. Booting takes from seconds to a minute. For one thread.
 */
public final class BluezMachine implements AutoCloseable {
    private final PrivateBus bus;
    private final Process machine;

    /** Returns once the guest takes commands; bluetoothd may still be starting. */
    public BluezMachine(Path folder) {
        bus = new PrivateBus(folder);
        try {
            machine = new ProcessBuilder(
                            Project.root().resolve("bin/bluez-vm").toString(),
                            folder.resolve("bus").toString())
                    .redirectErrorStream(true)
                    .start();
            readUntil("ready");
        } catch (IOException e) {
            bus.close();
            throw new UncheckedIOException(e);
        }
    }

    public String busAddress() {
        return bus.address();
    }

    /** The address that btvirt gives to the controller hciN. */
    public static String address(int controller) {
        return "00:AA:01:%02X:00:%02X".formatted(controller, controller);
    }

    /** Runs one line of Bash in the guest and returns its output, or throws with the output if it fails. */
    public String run(String command) {
        try {
            machine.outputWriter().append(command).append('\n').flush();
            String output = readUntil("exit \\d+");
            if (!output.endsWith("exit 0")) {
                throw new IOException(command + " failed: " + output);
            }
            return output.substring(0, output.length() - "exit 0".length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String readUntil(String ending) throws IOException {
        StringBuilder output = new StringBuilder();
        for (String line; (line = machine.inputReader().readLine()) != null; output.append('\n')) {
            output.append(line);
            if (line.matches(".*" + ending)) {
                return output.toString();
            }
        }
        throw new IOException("the virtual machine has stopped: " + output);
    }

    @Override
    public void close() {
        machine.descendants().forEach(ProcessHandle::destroy);
        machine.onExit().join();
        bus.close();
    }
}
