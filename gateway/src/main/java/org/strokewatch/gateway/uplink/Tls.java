package org.strokewatch.gateway.uplink;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.strokewatch.gateway.config.BrokerSettings;

/** Turns the settings' PEM files into TLS sockets. Reads the disk, so it is not for the event loop. */
final class Tls {
    /** Debian's bundle of every public authority is a fifth of this. */
    private static final int FILE_LIMIT_BYTES = 1 << 20;

    private Tls() {}

    /** @throws UnusableFileException naming the file and what it should hold */
    static SSLSocketFactory sockets(Vertx vertx, BrokerSettings settings)
            throws UnusableFileException, GeneralSecurityException {
        TrustManager[] trusted = null; // the system's authorities
        if (settings.caFile().isPresent()) {
            trusted = authorities(vertx, settings.caFile().get());
        }
        KeyManager[] identity = null;
        if (settings.certificateFile().isPresent()) {
            identity = identity(
                    vertx, settings.certificateFile().get(), settings.keyFile().orElseThrow());
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(identity, trusted, null);
        return context.getSocketFactory();
    }

    private static TrustManager[] authorities(Vertx vertx, Path file) throws UnusableFileException {
        PemTrustOptions pem = new PemTrustOptions().addCertValue(read(file));
        try {
            return pem.getTrustManagerFactory(vertx).getTrustManagers();
        } catch (Exception e) {
            throw new UnusableFileException(file + " must hold certificates in PEM form", e);
        }
    }

    private static KeyManager[] identity(Vertx vertx, Path certificate, Path key) throws UnusableFileException {
        PemKeyCertOptions pem =
                new PemKeyCertOptions().setCertValue(read(certificate)).setKeyValue(read(key));
        try {
            return pem.getKeyManagerFactory(vertx).getKeyManagers();
        } catch (Exception e) {
            throw new UnusableFileException(
                    certificate + " and " + key + " must hold a certificate and its unencrypted key in PEM form", e);
        }
    }

    private static Buffer read(Path file) throws UnusableFileException {
        try (InputStream in = Files.newInputStream(file)) {
            return Buffer.buffer(in.readNBytes(FILE_LIMIT_BYTES));
        } catch (IOException e) {
            throw new UnusableFileException("cannot read " + file + "; check that it exists and who may read it", e);
        }
    }

    static final class UnusableFileException extends Exception {
        private static final long serialVersionUID = 1;

        UnusableFileException(String message, Throwable cause) {
            super(message, cause);
        }
    }
}
