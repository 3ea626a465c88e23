package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.strokewatch.detection.Gesture.HANGING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    private Path file;
    private String text;

    /** The fixtures stand for files in people's homes. Never change them: add another for a new version. */
    @BeforeEach
    void readFixture(@TempDir Path folder) throws IOException {
        file = folder.resolve("wearer.profile");
        text = fixture("version-1.profile");
    }

    @Test
    void aVersion1BaselineOpensWholeAndIsHandedBack() throws IOException {
        String stored = fixture("version-1-baseline.profile");
        Profile profile = Profile.parse("fixture", stored);

        Profile back = new Scene(DetectionSettings.defaults().withProfile(profile)).detection.profile();

        assertThat(back.hasBaseline()).isTrue();
        assertThat(stored).contains(back.baseline().text());
        assertThat(back).isEqualTo(profile);
    }

    @Test
    void aVersion1ProfileOpensAndStillMeansTheSame() {
        Profile profile = Profile.parse("fixture", text);
        Scene scene = new Scene(DetectionSettings.defaults().withProfile(profile));

        // Its wearer rests with the left arm hanging and stands with it level, against the built-in model.
        assertThat(leftActivityAfter(scene.both(10, HANGING))).isEqualTo(Activity.RESTING);
        assertThat(leftActivityAfter(scene.both(10, STILL))).isEqualTo(Activity.STANDING);
        assertThat(scene.both(10, SWINGING).detection.walkingS()).isGreaterThan(7);
        assertThat(profile.activityMethod(Side.RIGHT)).contains("sax");
    }

    @Test
    void aProfileSurvivesBeingWrittenAndRead() {
        Profile profile = Profile.parse("fixture", text);

        assertThat(Profile.parse("copy", profile.text())).isEqualTo(profile).isNotEqualTo(Profile.empty());
        assertThat(Profile.parse("empty", Profile.empty().text())).isEqualTo(Profile.empty());
    }

    @Test
    void detectionHandsBackTheProfileThatItWasGiven() {
        Profile profile = Profile.parse("fixture", text);

        Profile back = new Scene(DetectionSettings.defaults().withProfile(profile)).detection.profile();

        assertThat(back).isEqualTo(profile);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsWithAnAddedCommentOpens(String charset) throws IOException {
        String saved = "\uFEFF# Mamá\r\n" + text.replace("\n", " \r\n").replace("resting ", "resting\t");
        Files.writeString(file, saved, Charset.forName(charset));

        assertThat(Profile.read(file)).isEqualTo(Profile.parse("fixture", text));
    }

    @Test
    void aProfileCutShortAnywhereIsRefused() {
        for (int length = 0; length < text.strip().length(); length++) {
            String part = text.substring(0, length);

            assertThatExceptionOfType(BadInputException.class)
                    .isThrownBy(() -> Profile.parse("cut", part))
                    .withMessageMatching("cut, line \\d+: .*(empty|cut short).*");
        }
    }

    @Test
    void oneDamagedCharacterIsRefusedInOneLineOrChangesNothing() {
        Profile whole = Profile.parse("fixture", text);
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            char[] damaged = text.toCharArray();
            damaged[random.nextInt(damaged.length)] = (char) random.nextInt(128);
            try {
                assertThat(Profile.parse("damaged", new String(damaged))).isEqualTo(whole);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).matches("damaged, line \\d+: \\P{Cc}+");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "strokewatch-profile 1, strokewatch-profile 2, line 1: the profile has version 2",
        "strokewatch-profile 1, 'time,x,y,z', line 1: not a profile",
        "left sax, left magic, 'line 4: in this section, the method magic is unknown'",
        "activity left, activity middle, line 4: expected an [activity]",
        "activity right, activity left, a second activity model",
        "direction 0, direction x, line 6: \"x",
        "resting, dancing, line 7: \"dancing\"",
        "direction 0, direction 1, checksum"
    })
    void anEditIsRefusedWithItsLineAndCause(String whole, String edited, String message) throws IOException {
        assertRefused(text.replace(whole, edited).getBytes(StandardCharsets.UTF_8), message);
    }

    @Test
    void whatAPowerCutLeavesIsRefused() throws IOException {
        byte[] whole = text.getBytes(StandardCharsets.UTF_8);

        assertRefused(new byte[0], "line 1: the profile is empty");
        assertRefused(new byte[4096], "line 1: zero bytes");
        assertRefused(Arrays.copyOf(Arrays.copyOf(whole, 200), whole.length), "zero bytes");
    }

    @Test
    void anOversizedFileIsRefused() throws IOException {
        assertRefused(new byte[2 << 20], "over 1 MB");
    }

    @Test
    void aMissingFileIsRefused() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Profile.read(file))
                .withMessageContaining("no such profile");
    }

    private void assertRefused(byte[] content, String message) throws IOException {
        Files.write(file, content);

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Profile.read(file))
                .withMessageStartingWith(file.toString())
                .withMessageContaining(message);
    }

    private static String fixture(String name) throws IOException {
        try (InputStream in = ProfileTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Activity leftActivityAfter(Scene scene) {
        return scene.changes.stream()
                .filter(change -> change.side() == Side.LEFT)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .activity();
    }
}
