package org.strokewatch.gateway.enrolment;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.enrolment.ProviderClient.StrangerException;
import org.strokewatch.messages.EnrolmentProtocol;
import org.strokewatch.messages.Pem;

/**
 * Renews an enrolled gateway's certificate once half its life has gone. The uplink reads the file at each connection,
 * so nothing restarts. Blocks; one thread. Needs the JDK alone.
 */
final class Renewal {
    private static final Logger LOG = LoggerFactory.getLogger(Renewal.class);

    /** Time enough to post another box. */
    private static final Duration WARNING = Duration.ofDays(30);

    /** One failure may be a network that is not up yet. */
    private static final int FAILURES_TO_WARN = 3;

    private int failures;

    /** Renews if it is time. Returns the fault's detail, if expiry is near and renewal keeps failing. */
    Optional<String> check(Config config, Instant now) {
        Credentials credentials = Credentials.inUse(config).orElse(null);
        Instant expiry = Instant.MIN;
        try {
            if (credentials != null) {
                X509Certificate certificate = credentials.certificate();
                expiry = certificate.getNotAfter().toInstant();
                Duration life = Duration.between(certificate.getNotBefore().toInstant(), expiry);
                if (now.isAfter(expiry.minus(life.dividedBy(2)))) {
                    renew(credentials, certificate);
                }
            }
            failures = 0;
            return Optional.empty();
        } catch (IOException | GeneralSecurityException | NotNowException | StrangerException | BadInputException e) {
            LOG.warn("Cannot renew the certificate: {}", e.getMessage());
            if (++failures < FAILURES_TO_WARN || now.plus(WARNING).isBefore(expiry)) {
                return Optional.empty();
            }
            String state = expiry.equals(Instant.MIN)
                    ? "It cannot be read"
                    : "Its last day is " + LocalDate.ofInstant(expiry, ZoneOffset.UTC);
            return Optional.of(state + ". " + e.getMessage());
        }
    }

    boolean failing() {
        return failures > 0;
    }

    private static void renew(Credentials credentials, X509Certificate certificate)
            throws IOException, GeneralSecurityException, NotNowException, StrangerException {
        Signature proof = Signature.getInstance(Pem.SIGNATURE);
        proof.initSign(Pem.privateKey(Files.readString(credentials.keyFile())));
        proof.update(EnrolmentProtocol.renewalClaim(certificate));
        ProviderClient provider = new ProviderClient(credentials.provider(), Pem.fingerprint(credentials.authority()));
        JsonObject answer = provider.ask(
                EnrolmentProtocol.RENEW_PATH,
                JsonObject.of("certificate", Pem.encode(certificate), "signature", proof.sign()));
        X509Certificate renewed = Pem.certificate(provider.text(answer, "certificate"));
        if (!renewed.equals(certificate)) {
            credentials.renew(renewed);
            LOG.info(
                    "The certificate is renewed until {}", renewed.getNotAfter().toInstant());
        }
    }
}
