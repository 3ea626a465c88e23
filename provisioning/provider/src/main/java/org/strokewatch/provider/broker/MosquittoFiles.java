package org.strokewatch.provider.broker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.enrolment.Authority;
import org.strokewatch.provider.enrolment.Identity;
import org.strokewatch.provider.enrolment.KeyFolder;

/**
 * The files with which Mosquitto 2.0 keeps the embedded broker's rules. They name no home, so enrolment needs no
 * reload. Only the user who writes them can read them, and Mosquitto runs as that user. Blocks.
 *
 * @param hosts the names in the broker's certificate
 * @param address what the broker listens on
 */
public record MosquittoFiles(Path folder, List<String> hosts, String address, int port) {
    /** Mosquitto's configuration has no quoting, and it reads paths in bytes. */
    private static final Pattern PLAIN_PATH = Pattern.compile("[!-~]+");

    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z0-9.:-]+");

    /** Room for the topic and the header. */
    private static final int PACKET_OVERHEAD_BYTES = 256;

    public MosquittoFiles {
        folder = folder.toAbsolutePath().normalize();
        hosts = List.copyOf(hosts);
        if (!PLAIN_PATH.matcher(folder.toString()).matches()) {
            throw new BadInputException(folder + ": Mosquitto needs a path of ASCII without spaces; choose another");
        }
        if (!ADDRESS.matcher(address).matches()) {
            throw new BadInputException("'" + address + "' is not an address to listen on; try 127.0.0.1 or 0.0.0.0");
        }
        if (port < 1 || port > 65_535) {
            throw new BadInputException(port + " is not a port; give one from 1 to 65535");
        }
    }

    public Path configuration() {
        return folder.resolve("mosquitto.conf");
    }

    KeyFolder files() {
        return new KeyFolder(folder);
    }

    /** Writes everything but the revocation list, and tells whether any of it is new. */
    boolean write(Authority authority) throws IOException {
        Identity server = authority.server(hosts);
        boolean changed = update("ca.crt", authority.caPem());
        changed |= update("server.pem", server.chainPem() + server.keyPem());
        changed |= update("acl", accessList());
        Files.createDirectories(folder.resolve("conf.d"));
        return update("mosquitto.conf", settings()) || changed;
    }

    /** The Mosquitto that runs on these files. A process that has inherited its number is not taken for it. */
    Optional<Long> runningPid() throws IOException {
        Optional<Long> pid = files().read("mosquitto.pid")
                .map(String::strip)
                .filter(text -> text.matches("[1-9][0-9]{0,9}"))
                .map(Long::valueOf);
        if (pid.isEmpty()) {
            return pid;
        }
        Optional<String> name = new KeyFolder(Path.of("/proc", pid.get().toString())).read("comm");
        return name.filter("mosquitto\n"::equals).flatMap(found -> pid);
    }

    private boolean update(String name, String text) throws IOException {
        boolean changed = !files().read(name).equals(Optional.of(text));
        if (changed) {
            files().replace(name, text);
        }
        return changed;
    }

    private String settings() throws IOException {
        try (InputStream in = Objects.requireNonNull(MosquittoFiles.class.getResourceAsStream("mosquitto.conf"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("${user}", System.getProperty("user.name"))
                    .replace("${packet}", String.valueOf(Broker.MAX_PAYLOAD_BYTES + PACKET_OVERHEAD_BYTES))
                    .replace("${port}", String.valueOf(port))
                    .replace("${address}", address)
                    .replace("${folder}", folder.toString());
        }
    }

    private static String accessList() {
        StringBuilder list = new StringBuilder("# A gateway: %u is the common name of its certificate.\n");
        Topics.UP.forEach(leaf -> list.append("pattern write " + Topics.PREFIX + "%u/" + leaf + "\n"));
        Topics.DOWN.forEach(leaf -> list.append("pattern read " + Topics.PREFIX + "%u/" + leaf + "\n"));
        list.append("\n# The names that copies of the provider draw from.\n");
        for (int number = 0; number < ExternalBroker.COPY_NAMES; number++) {
            list.append("user " + ExternalBroker.copyName(number) + "\ntopic readwrite " + Topics.PREFIX + "#\n");
        }
        return list.toString();
    }
}
