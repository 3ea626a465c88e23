package org.strokewatch.gateway.enrolment;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Optional;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.disk.AtomicFiles;
import org.strokewatch.messages.EnrolmentCode;
import org.strokewatch.messages.Pem;

/**
 * The files of one enrolment, in a folder of {@code DATA/enrolment} that is named after its code. They count only once
 * the configuration names them, so a power cut leaves the old enrolment or the new. Blocks on the disk.
 */
record Credentials(Path folder) {
    private static final int FORMAT = 1;

    static Credentials of(Path data, EnrolmentCode code) {
        String name = Pem.sha256(code.text()).substring(0, 16);
        return new Credentials(
                data.toAbsolutePath().normalize().resolve("enrolment").resolve(name));
    }

    /** Empty if the gateway has no certificate, or one that was installed by hand. */
    static Optional<Credentials> inUse(Config config) {
        return config.find(Settings.BROKER_CERTIFICATE_FILE)
                .map(Path::getParent)
                .map(Credentials::new)
                .filter(each -> Files.exists(each.providerFile()));
    }

    Path keyFile() {
        return folder.resolve("key.pem");
    }

    Path certificateFile() {
        return folder.resolve("certificate.pem");
    }

    Path authorityFile() {
        return folder.resolve("authority.pem");
    }

    /** Whether this enrolment was completed, even if another has since taken its place. */
    boolean completed(Config config) {
        boolean retired = Files.exists(providerFile()) && !Files.exists(keyFile());
        return retired
                || inUse(config)
                        .filter(used -> used.folder.endsWith(folder.getFileName()))
                        .isPresent();
    }

    /** The request of an earlier attempt, whose answer may have been lost, or else one for a new key. */
    String request() throws IOException {
        if (!requested()) {
            KeyPair keys = Pem.newKeys();
            write(keyFile(), Pem.encode(Pem.PRIVATE_KEY, keys.getPrivate().getEncoded()));
            write(requestFile(), SigningRequest.of(keys));
        }
        return Files.readString(requestFile());
    }

    boolean requested() {
        return Files.exists(requestFile());
    }

    void keep(URI provider, X509Certificate authority, X509Certificate certificate) throws IOException {
        write(authorityFile(), Pem.encode(authority));
        write(certificateFile(), Pem.encode(certificate));
        write(
                providerFile(),
                JsonObject.of("format", FORMAT, "url", provider.toString()).encodePrettily() + "\n");
    }

    /** One rename, since the key stays. */
    void renew(X509Certificate renewed) throws IOException, GeneralSecurityException {
        renewed.verify(authority().getPublicKey());
        PublicKey key = certificate().getPublicKey();
        if (!Arrays.equals(renewed.getPublicKey().getEncoded(), key.getEncoded())) {
            throw new GeneralSecurityException("the new certificate is for another key");
        }
        write(certificateFile(), Pem.encode(renewed));
    }

    X509Certificate certificate() throws IOException, GeneralSecurityException {
        return Pem.certificate(Files.readString(certificateFile()));
    }

    X509Certificate authority() throws IOException, GeneralSecurityException {
        return Pem.certificate(Files.readString(authorityFile()));
    }

    URI provider() throws IOException {
        try {
            JsonObject json = new JsonObject(Files.readString(providerFile()));
            if (Integer.valueOf(FORMAT).equals(json.getValue("format")) && json.getValue("url") instanceof String url) {
                return Invitation.parseUrl(url).orElseThrow(() -> new IOException(providerFile() + ": wrong url"));
            }
        } catch (DecodeException e) {
            throw new IOException(providerFile() + ": is damaged", e);
        }
        throw new IOException(providerFile() + ": is not of format " + FORMAT);
    }

    /** Takes back {@link #request}. */
    void discard() throws IOException {
        Files.deleteIfExists(requestFile());
        Files.deleteIfExists(keyFile());
    }

    /** Erases the keys of all other enrolments. Their folders stay, to show that their codes were used. */
    void retireOthers() throws IOException {
        try (DirectoryStream<Path> all = Files.newDirectoryStream(folder.getParent(), Files::isDirectory)) {
            for (Path other : all) {
                if (!other.equals(folder)) {
                    new Credentials(other).discard();
                }
            }
        }
    }

    private Path requestFile() {
        return folder.resolve("request.pem");
    }

    private Path providerFile() {
        return folder.resolve("provider.json");
    }

    private static void write(Path file, String text) throws IOException {
        AtomicFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
    }
}
