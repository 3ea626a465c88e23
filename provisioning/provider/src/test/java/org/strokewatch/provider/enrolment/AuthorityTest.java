package org.strokewatch.provider.enrolment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.Pem;
import org.strokewatch.messages.Topics;

class AuthorityTest {
    private static final String CLIENT_ONLY = "1.3.6.1.5.5.7.3.2";

    @TempDir
    Path data;

    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    @Test
    void allWhoRaceToCreateItGetTheSameOne() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        Callable<String> open = () -> Authority.open(data).fingerprint();
        Set<String> fingerprints = new HashSet<>();
        for (Future<String> each : threads.invokeAll(Collections.nCopies(8, open))) {
            fingerprints.add(each.get());
        }
        threads.shutdown();
        assertThat(fingerprints).containsExactly(open.call());
    }

    @Test
    void onlyTheOwnerCanReadTheKeys() throws Exception {
        Authority.open(data).server(List.of());
        try (Stream<Path> files = Files.walk(data.resolve("authority"))) {
            assertThat(files)
                    .hasSize(4)
                    .allSatisfy(file -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                            .endsWith("------"));
        }
    }

    @Test
    void aDamagedAuthorityIsNeverReplaced() throws Exception {
        Authority.open(data);
        Path file = Files.write(data.resolve("authority/authority.pem"), new byte[100]);
        assertThatThrownBy(() -> Authority.open(data))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("authority.pem", "backup");
        assertThat(file).hasSize(100);
    }

    @Test
    void theServerIsNamedByItsHostsAndByLoopback() throws Exception {
        X509Certificate server = Pem.certificate(
                Authority.open(data).server(List.of("Care.example", "[::1]")).chainPem());
        assertThat(server.getSubjectAlternativeNames())
                .<Object>extracting(name -> name.get(1))
                .containsExactlyInAnyOrder("care.example", "0:0:0:0:0:0:0:1", "localhost", "127.0.0.1");
    }

    @Test
    void theServersCertificateOutlastsARestartAndIsRenewedAtHalfItsLife() {
        Authority authority = Authority.open(data, () -> now);
        Identity first = authority.server(List.of());
        now = now.plus(Duration.ofDays(180));
        assertThat(Authority.open(data, () -> now).server(List.of())).isEqualTo(first);
        now = now.plus(Duration.ofDays(5));
        assertThat(authority.server(List.of())).isNotEqualTo(first);
    }

    @Test
    void noGatewayCanPassForTheProvider() throws Exception {
        X509Certificate gateway =
                Authority.open(data).gateway("localhost", Pem.newKeys().getPublic());
        assertThat(gateway.getExtendedKeyUsage()).containsExactly(CLIENT_ONLY);
        assertThat(gateway.getBasicConstraints()).isEqualTo(-1);
        assertThat(Topics.isValidId(Authority.PROVIDER_NAME)).isFalse();
    }
}
