package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;

/** A provider and a gateway as separate programs, from the invitation to the revocation. */
@Tag("long")
class EnrolCommandTest {
    @TempDir
    Path folder;

    @Test
    void aNameThatIsTakenNeedsReplace() throws Exception {
        succeed("provider", "invite", "ana", "--data", "office");
        fail(2, "--replace", "provider", "invite", "ana", "--data", "office");
        assertThat(succeed("provider", "invite", "ana", "--replace", "--data", "office"))
                .startsWith("sw1-");
    }

    @Test
    void anEnrolledGatewayConnectsWithoutBouncyCastleUntilItIsRevoked() throws Exception {
        int port = Ports.free();
        String url = "https://localhost:" + port;
        String invitation = succeed("provider", "invite", "Ana María", "--data", "office", "--json");
        Object[] enrol = {"enrol", "--url", url, "--code", new JsonObject(invitation).getString("code"), "--data", "pi"
        };
        fail(1, "gave no answer", enrol);

        try (Program provider = new Program(folder, "provider", "serve", "--data", "office", "--port", port)) {
            Await.until("the provider listens", () -> (provider.out() + provider.err()).contains("https://"));
            succeed(enrol);
            fail(2, "already used", enrol);

            int page = Ports.free();
            Map<String, String> logged = Map.of("JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
            try (Program gateway = new Program(folder, logged, "run", "--data", "pi", "--port", page)) {
                Program.awaitStatus(
                        page,
                        "it connects",
                        status -> status.getString("provider").equals("connected"));
                assertThat(Program.status(page).getString("name")).isEqualTo("Ana María");

                assertThat(succeed("provider", "revoke", "Ana María", "--data", "office"))
                        .contains("revoked: 1");
                Program.awaitStatus(
                        page,
                        "it is cut off",
                        status -> status.getString("provider").equals("unreachable"));
                assertThat(gateway.err()).doesNotContain("Cannot renew");
                assertThat(Files.readString(folder.resolve("classes.txt")))
                        .contains("enrolment.Renewal")
                        .doesNotContain("org.bouncycastle");
            }
        }
    }

    private String succeed(Object... arguments) throws Exception {
        try (Program program = new Program(folder, arguments)) {
            assertThat(program.exit()).as(program.err()).isZero();
            return program.out();
        }
    }

    private void fail(int status, String why, Object... arguments) throws Exception {
        try (Program program = new Program(folder, arguments)) {
            assertThat(program.exit()).isEqualTo(status);
            assertThat(program.err()).contains(why).hasLineCount(1);
        }
    }
}
