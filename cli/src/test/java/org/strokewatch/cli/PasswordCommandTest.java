package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.web.PasswordHash;

class PasswordCommandTest {
    @TempDir
    Path folder;

    private int set(String password) throws Exception {
        try (Program command = new Program(folder, "password", "--data", "data")) {
            command.type(password);
            return command.exit();
        }
    }

    @Test
    void passwordIsStoredHashedAndAShortOneLeavesItAlone() throws Exception {
        assertThat(set("three quiet words")).isZero();
        assertThat(set("short")).isEqualTo(2);
        Path file = folder.resolve("data/password.json");
        assertThat(file).content().doesNotContain("quiet");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        String hash = new JsonObject(Files.readString(file)).getString("hash");
        assertThat(PasswordHash.parse(hash).matches("three quiet words")).isTrue();
    }
}
