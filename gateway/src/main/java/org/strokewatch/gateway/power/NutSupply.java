package org.strokewatch.gateway.power;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.strokewatch.gateway.config.NutAddress;
import org.strokewatch.gateway.power.Reading.Charge;

/**
 * A UPS behind Network UPS Tools' server, in the protocol of RFC 9271. It only reads, which needs no account. Each
 * reading has a connection of its own.
 *
 * @param installed whether there is a server to ask
 */
record NutSupply(NutAddress address, BooleanSupplier installed) implements Supply {
    /** upsd answers from its memory. */
    private static final int ANSWER_MS = 3_000;

    /** Far more than upsd says in one reading, so that another server on its port cannot fill the memory. */
    private static final int MAX_BYTES = 16_384;

    @Override
    public String name() {
        return "the UPS at " + address;
    }

    @Override
    public Optional<Reading> read() throws IOException {
        if (!installed.getAsBoolean()) {
            return Optional.empty();
        }
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(address.host(), address.port()), ANSWER_MS);
            socket.setSoTimeout(ANSWER_MS);
            Session session = new Session(socket);
            String ups = address.ups().isPresent() ? address.ups().get() : session.onlyUps();
            return Optional.of(reading(session.variable(ups, "ups.status"), session.variable(ups, "battery.charge")));
        }
    }

    private static Reading reading(String status, String charge) throws IOException {
        List<String> flags = List.of(status.split(" "));
        boolean shuttingDown = flags.contains("FSD");
        if (!shuttingDown && !flags.contains("OL") && !flags.contains("OB")) {
            throw new IOException("its status is \"" + status + "\"");
        }
        // A UPS that calibrates runs on its battery by choice. On OB with LB, upsmon shuts the machine down.
        boolean mainsLost = flags.contains("OB") && !flags.contains("CAL");
        Charge warning = shuttingDown || flags.contains("LB") ? Charge.FLAT : Charge.ENOUGH;
        return new Reading(mainsLost, mainsLost || shuttingDown, Reading.percent(charge), warning);
    }

    private static final class Session {
        private final Socket socket;
        private final InputStream in;
        private int bytes;

        Session(Socket socket) throws IOException {
            this.socket = socket;
            in = new BufferedInputStream(socket.getInputStream());
        }

        String onlyUps() throws IOException {
            expect(ask("LIST UPS"), "BEGIN LIST UPS");
            List<String> names = new ArrayList<>();
            for (String line = line(); !line.equals("END LIST UPS"); line = line()) {
                names.add(expect(line, "UPS ").split(" ", 2)[0]);
            }
            if (names.size() != 1) {
                throw new IOException(
                        names.isEmpty() ? "NUT knows no UPS" : "NUT knows " + names + "; name one in power.nut");
            }
            return names.get(0);
        }

        /** Empty if this UPS has no such variable. */
        String variable(String ups, String name) throws IOException {
            String subject = "VAR " + ups + " " + name;
            String answer = ask("GET " + subject);
            return answer.startsWith("ERR VAR-NOT-SUPPORTED")
                    ? ""
                    : expect(answer, subject).replace('"', ' ').strip();
        }

        private String ask(String command) throws IOException {
            socket.getOutputStream().write((command + "\n").getBytes(StandardCharsets.US_ASCII));
            return line();
        }

        /** The rest of the line. */
        private static String expect(String line, String start) throws IOException {
            if (!line.startsWith(start)) {
                throw new IOException(line.matches("ERR [A-Z-]{1,40}") ? "NUT says " + line : "that is not NUT");
            }
            return line.substring(start.length());
        }

        private String line() throws IOException {
            StringBuilder line = new StringBuilder();
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0 || ++bytes > MAX_BYTES) {
                    throw new IOException(next < 0 ? "NUT hung up" : "that is not NUT");
                }
                line.append((char) next);
            }
            return line.toString().strip();
        }
    }
}
