package org.strokewatch.gateway.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @TempDir
    Path folder;

    @Test
    void replacesAFileWithOneThatOnlyItsOwnerReads() throws IOException {
        Path file = folder.resolve("new/key.pem");
        AtomicFiles.write(file, new byte[] {1, 2, 3});
        AtomicFiles.write(file, new byte[] {4});

        assertThat(file).hasBinaryContent(new byte[] {4});
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(file.getParent().toFile().list()).containsExactly("key.pem");
    }

    @Test
    void aFailedWriteLeavesNoDraft() throws IOException {
        Path inTheWay = Files.createDirectories(folder.resolve("profile/inner")).getParent();

        assertThatIOException().isThrownBy(() -> AtomicFiles.write(inTheWay, new byte[] {1}));
        assertThat(folder.toFile().list()).containsExactly("profile");
    }
}
