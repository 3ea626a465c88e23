package org.strokewatch.testbed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A throw-away certificate authority, made with OpenSSL in a folder of its own. */
public final class Authority {
    private static final String NEW_KEY = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";

    /** A certificate and its private key, as PEM files. */
    public record Identity(Path certificate, Path key) {}

    private final Path folder;

    public Authority(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder).toAbsolutePath();
        try (InputStream settings = Authority.class.getResourceAsStream("authority.cnf")) {
            Files.copy(Objects.requireNonNull(settings), folder.resolve("authority.cnf"));
        }
        Files.createFile(folder.resolve("index.txt"));
        openssl("req -x509 " + NEW_KEY + " -subj /CN=authority -keyout ca.key -out ca.pem");
    }

    public Path certificate() {
        return folder.resolve("ca.pem");
    }

    /** A certificate that is valid now, for an IPv4 address or a name. */
    public Identity issue(String host) {
        return issue(host, 2000, 2099);
    }

    /** A certificate that is valid from the start of one year to the start of another. */
    public Identity issue(String host, int fromYear, int untilYear) {
        String name = host + "-" + fromYear + "-" + untilYear;
        String alternativeName = (host.matches("[0-9.]+") ? "IP:" : "DNS:") + host;
        openssl("req " + NEW_KEY + " -subj /CN=" + host + " -addext subjectAltName=" + alternativeName + " -keyout "
                + name + ".key -out request.pem");
        openssl("ca -batch -notext -config authority.cnf -in request.pem -out " + name + ".pem -startdate " + fromYear
                + "0101000000Z -enddate " + untilYear + "0101000000Z");
        return new Identity(folder.resolve(name + ".pem"), folder.resolve(name + ".key"));
    }

    private void openssl(String arguments) {
        Commands.run(folder, ("openssl " + arguments).split(" "));
    }
}
