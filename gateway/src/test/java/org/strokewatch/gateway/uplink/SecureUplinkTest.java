package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.disk.AtomicFiles;
import org.strokewatch.testbed.Authority;
import org.strokewatch.testbed.Await;

class SecureUplinkTest extends UplinkRig {
    private static final String PASSWORD = "contraseña";

    private Authority authority;
    private Authority.Identity home;

    @BeforeEach
    void issueCertificates() throws IOException {
        authority = new Authority(folder.resolve("authority"));
        home = authority.issue("home");
    }

    @Test
    void deliversWithAClientCertificateAndAPassword() {
        broker.withTls(authority.issue("127.0.0.1"))
                .withClientCertificates(authority)
                .withPassword("home", "secret")
                .start();
        start(settings(authority.certificate(), "secret"), EAGER);
        add(event("a", 1, "alarm"));

        Await.until("it is delivered", () -> !delivered.isEmpty());
        assertThat(causes).isEmpty();
    }

    @Test
    void aWrongPasswordIsNamedButNotQuoted() {
        broker.withTls(authority.issue("127.0.0.1"))
                .withPassword("home", "secret")
                .start();
        start(settings(authority.certificate(), PASSWORD), EAGER);

        assertThat(firstCause()).contains("refused this gateway's credentials").doesNotContain(PASSWORD);
    }

    @ParameterizedTest
    @CsvSource({
        "elsewhere.example, 2000, 2099, is not trusted",
        "127.0.0.1, 2098, 2099, is not yet valid",
        "127.0.0.1, 2000, 2001, has expired"
    })
    void aWrongCertificateIsNamedAndRetriedUntilItIsRight(String host, int from, int until, String cause) {
        broker.withTls(authority.issue(host, from, until)).start();
        start(settings(authority.certificate(), PASSWORD), EAGER);
        assertThat(firstCause()).contains(cause);
        assertThat(connections).hasValue(0);

        broker.stop();
        broker.withTls(authority.issue("127.0.0.1")).start();
        awaitConnection();
    }

    @Test
    void aBrokerOfAnotherAuthorityIsRefused() throws IOException {
        broker.withTls(new Authority(folder.resolve("other")).issue("127.0.0.1"))
                .start();
        start(settings(authority.certificate(), PASSWORD), EAGER);

        assertThat(firstCause()).contains("is not trusted");
        assertThat(connections).hasValue(0);
    }

    @Test
    void unusableFilesAreNamedAndReadAgain() throws IOException {
        broker.withTls(authority.issue("127.0.0.1")).start();
        Path ca = folder.resolve("ca.pem");
        byte[] key = Files.readAllBytes(home.key());
        AtomicFiles.write(home.key(), new byte[0]);
        start(settings(ca, PASSWORD), EAGER);
        assertThat(firstCause()).startsWith("cannot read " + ca);

        AtomicFiles.write(ca, new byte[500]);
        Await.until("the zeros are named", () -> causes.contains(ca + " must hold certificates in PEM form"));
        AtomicFiles.write(ca, Files.readAllBytes(authority.certificate()));
        Await.until("the key is named", () -> causes.toString().contains(home.key() + " must hold"));
        AtomicFiles.write(home.key(), key);
        awaitConnection();
        assertThat(causes).hasSize(3);
    }

    private BrokerSettings settings(Path ca, String password) {
        return new BrokerSettings(
                BrokerSettings.parseUrl(broker.url()),
                Optional.of("home"),
                Optional.of(password),
                Optional.of(ca),
                Optional.of(home.certificate()),
                Optional.of(home.key()));
    }
}
