package org.strokewatch.detection;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Gets a profile's text from the disk, in any encoding that an editor on Windows may have left it in. */
final class ProfileFile {
    private ProfileFile() {}

    static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a folder; name the profile's file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(ProfileFormat.LARGEST + 1);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such profile; 'strokewatch calibrate' makes one", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
        }
        if (bytes.length > ProfileFormat.LARGEST) {
            throw ProfileFormat.tooLarge(file.toString());
        }
        return new String(bytes, markedUtf16(bytes) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private static boolean markedUtf16(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | bytes[1] & 0xff;
        return mark == 0xfeff || mark == 0xfffe;
    }
}
